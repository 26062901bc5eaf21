import { render } from 'preact';
import '../styles/base.css';
import '../styles/parts.css';
import '../styles/forms.css';
import { Verify } from './verify.js';

render(
  <main>
    <Verify />
  </main>,
  document.body,
);
