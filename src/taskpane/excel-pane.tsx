import { makeStyles } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { ExcelWorkbook } from '../workbook/excel-workbook.ts';
import { App } from './app.tsx';
import { connectRibbon } from './ribbon.ts';
import { watchVisibility } from './visibility.ts';

const THEME_CHECK_MILLISECONDS = 3000;

const useStyles = makeStyles({
  frame: { height: '100%', display: 'flex', flexDirection: 'column' },
  app: { flexGrow: 1, minHeight: 0 },
  // Outside the pane's theme, so in colours that suit both.
  waiting: {
    padding: '8px 12px',
    font: "600 13px/18px 'Segoe UI', system-ui, sans-serif",
    color: '#3d2b00',
    backgroundColor: '#ffe8a3',
  },
});

function isOfficeDark(): boolean {
  const background = /^#(..)(..)(..)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? '');
  if (!background) return matchMedia('(prefers-color-scheme: dark)').matches;
  const brightness = background.slice(1).reduce((sum, part) => sum + parseInt(part, 16), 0) / 3;
  return brightness < 128;
}

/** The pane on the workbook that Excel has open, in Office's theme. It leaves the workbook alone until it first shows. */
export function ExcelPane({ isHiddenAtStart }: { isHiddenAtStart: boolean }): ReactElement {
  const styles = useStyles();
  const [isWaiting, setWaiting] = useState(false);
  const [workbook] = useState(() => new ExcelWorkbook(setWaiting));
  const [hasShown, setHasShown] = useState(!isHiddenAtStart);
  const [onSession] = useState(() => {
    const follow = (isShown: boolean): void => {
      workbook.setHidden(!isShown);
      if (isShown) setHasShown(true);
    };
    watchVisibility(isHiddenAtStart, follow);
    return connectRibbon(() => follow(true));
  });
  const [dark, setDark] = useState(isOfficeDark);
  useEffect(() => {
    // Excel has no event for a change of theme.
    const timer = setInterval(() => setDark(isOfficeDark()), THEME_CHECK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  // Seen only if Excel shows the pane and does not say so.
  if (!hasShown)
    return (
      <p>
        Headroom has not read this workbook yet. <button onClick={() => setHasShown(true)}>Start</button>
      </p>
    );
  return (
    <div className={styles.frame}>
      {isWaiting && (
        <div role="alert" className={styles.waiting}>
          A cell is being edited. Press Enter in the sheet, and Headroom will carry on.
        </div>
      )}
      <div className={styles.app}>
        <App workbook={workbook} dark={dark} onSession={onSession} />
      </div>
    </div>
  );
}
