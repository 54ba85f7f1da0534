// React's development build stays in, as only that one runs StrictMode's second mount.
export default { define: { 'process.env.NODE_ENV': '"development"' } };
