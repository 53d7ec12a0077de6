// `flow-elements serve`, from the last build.
process.argv.splice(2, 0, 'serve');
await import('../dist/cli/main.js');
