import '../taskpane/mend-language.ts';
import { createRoot } from 'react-dom/client';
import { restoreWorkbook } from './open-workbook.ts';
import { Page } from './page.tsx';
import './page.css';

void restoreWorkbook().then((current) =>
  createRoot(document.getElementById('root')!).render(<Page current={current} />),
);
