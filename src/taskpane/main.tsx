import './mend-language.ts';
import { createRoot } from 'react-dom/client';
import { supportsExcelApi } from '../workbook/excel/batch.ts';
import { ExcelPane } from './excel-pane.tsx';

const root = createRoot(document.getElementById('root')!);

if (typeof Office === 'undefined') {
  root.render(
    <p>Office.js could not be loaded from Microsoft. Check the connection, then reopen the pane.</p>,
  );
} else {
  void Office.onReady(({ host }) => {
    if (host !== Office.HostType.Excel) {
      root.render(
        <p>
          This page is the pane for Excel. In a browser, use the <a href="index.html">browser workbook</a>.
        </p>,
      );
    } else if (!supportsExcelApi('1.7')) {
      root.render(<p>This Excel is too old for Headroom. Use a newer one, or the browser workbook.</p>);
    } else {
      root.render(<ExcelPane />);
    }
  });
}
