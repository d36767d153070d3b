import './mend-language.ts';
import { createRoot } from 'react-dom/client';
import { messageOf } from '../common/errors.ts';
import { supportsExcelApi } from '../workbook/excel/batch.ts';
import { ExcelPane } from './excel-pane.tsx';
import { startsHidden, type StartInfo } from './visibility.ts';

const root = createRoot(document.getElementById('root')!, {
  onUncaughtError(error) {
    console.error(error);
    offerReload(`Headroom has stopped: ${messageOf(error)}. What it has written to the workbook is kept.`);
  },
});

function offerReload(text: string): void {
  root.render(
    <p role="alert">
      {text} <button onClick={() => location.reload()}>Reload</button>
    </p>,
  );
}

if (typeof Office === 'undefined') {
  offerReload('Office.js could not be loaded from Microsoft. Check the connection.');
} else {
  void Office.onReady((start: StartInfo) => {
    if (start.host !== Office.HostType.Excel) {
      root.render(
        <p>
          This page is the pane for Excel. In a browser, use the <a href="index.html">browser workbook</a>.
        </p>,
      );
    } else if (!supportsExcelApi('1.7')) {
      root.render(<p>This Excel is too old for Headroom. Use a newer one, or the browser workbook.</p>);
    } else {
      root.render(<ExcelPane isHiddenAtStart={startsHidden(start)} />);
    }
  });
}
