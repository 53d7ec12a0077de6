import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { App } from './App';

export default () => renderToString(createElement(App));
