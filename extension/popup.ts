import { startPopup } from '../src/ui/popup/popup.tsx';

startPopup();
