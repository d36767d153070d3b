import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  makeStyles,
  tokens,
} from '@fluentui/react-components';
import { Suspense, type ReactElement, type ReactNode } from 'react';

const useStyles = makeStyles({
  stack: { display: 'flex', flexDirection: 'column', gap: tokens.spacingVerticalM, minWidth: 0 },
  section: { display: 'flex', flexDirection: 'column', gap: tokens.spacingVerticalS, minWidth: 0 },
  heading: {
    margin: 0,
    fontSize: tokens.fontSizeBase300,
    fontWeight: tokens.fontWeightSemibold,
    overflowWrap: 'anywhere',
  },
  row: { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: tokens.spacingHorizontalS },
  pair: {
    display: 'grid',
    gridTemplateColumns: 'repeat(2, minmax(0, 1fr))',
    gap: tokens.spacingHorizontalS,
    alignItems: 'start',
  },
  hint: { display: 'block', color: tokens.colorNeutralForeground3, overflowWrap: 'anywhere' },
  fold: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  foldButton: { paddingLeft: 0, minHeight: '36px' },
  foldPanel: { margin: `0 0 ${tokens.spacingVerticalM}` },
});

interface Children {
  children: ReactNode;
}

export function Stack({ children }: Children): ReactElement {
  return <div className={useStyles().stack}>{children}</div>;
}

/** Buttons side by side, wrapping when the pane is narrow. */
export function Row({ children }: Children): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

/** Fields in two equal columns. */
export function Pair({ children }: Children): ReactElement {
  return <div className={useStyles().pair}>{children}</div>;
}

export function Hint({ children }: Children): ReactElement {
  return <Caption1 className={useStyles().hint}>{children}</Caption1>;
}

export function Group({ title, children }: Children & { title: string }): ReactElement {
  const styles = useStyles();
  return (
    <section className={styles.section} aria-label={title}>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}

/** Holds `Fold`s. `open` names those that start open. */
export function Folds({ open, children }: Children & { open?: string[] }): ReactElement {
  return (
    <Accordion multiple collapsible defaultOpenItems={open}>
      {children}
    </Accordion>
  );
}

/** Its content is made, and may be fetched, only while it is open. */
export function Fold({ title, children }: Children & { title: string }): ReactElement {
  const styles = useStyles();
  return (
    <AccordionItem value={title} className={styles.fold}>
      <AccordionHeader as="h2" button={{ className: styles.foldButton }}>
        {title}
      </AccordionHeader>
      <AccordionPanel className={styles.foldPanel}>
        <Stack>
          <Suspense>{children}</Suspense>
        </Stack>
      </AccordionPanel>
    </AccordionItem>
  );
}
