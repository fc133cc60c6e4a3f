import './styles/base.css';
import './styles/controls.css';
import { render } from 'preact';
import { messageOf } from './jobs/errors.ts';
import { App } from './shell/App.tsx';
import { startSolver } from './shell/start-solver.ts';
import { applyOpeningTheme } from './shell/ThemeSwitch.tsx';
import { Message } from './ui/Message.tsx';

applyOpeningTheme();

const page = await startSolver().then(
  (module) => <App module={module} />,
  (error) => (
    <Message kind="error" testId="error">
      Hubwright could not start. It needs a browser with WebAssembly SIMD. {messageOf(error)}
    </Message>
  ),
);

const root = document.getElementById('app') ?? document.body;
root.replaceChildren();
render(page, root);
