import '../taskpane/mend-language.ts';
import { createRoot } from 'react-dom/client';
import { openDesk } from './desk.ts';
import { Page } from './page.tsx';
import './page.css';

void openDesk().then((desk) => createRoot(document.getElementById('root')!).render(<Page desk={desk} />));
