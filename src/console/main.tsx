import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import { App } from './app.js';
import { takeTokenFromAddress } from './session/token.js';
import './styles/base.css';
import './styles/layout.css';
import './styles/parts.css';

takeTokenFromAddress();
addEventListener('hashchange', takeTokenFromAddress);
render(<App />, document.body);
