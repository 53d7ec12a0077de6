import { hydrate } from 'svelte';
import App from './App.svelte';

hydrate(App, { target: document.querySelector('#app')!, recover: false });
