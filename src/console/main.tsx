import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import { App } from './app.js';
import { dropStaleAnswer, followSignInLink } from './session/links.js';
import './styles/base.css';
import './styles/layout.css';
import './styles/parts.css';
import './styles/tables.css';
import './styles/forms.css';

void followSignInLink();
dropStaleAnswer();
addEventListener('hashchange', () => void followSignInLink());
render(<App />, document.body);
