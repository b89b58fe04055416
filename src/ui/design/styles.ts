/** Apart from index.ts, so that the popup can have the looks without all the components. */
import './tokens.css';
import './base.css';
import './controls.css';
import './surfaces.css';
