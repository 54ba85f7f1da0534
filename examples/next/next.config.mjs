// The page is rendered on the server at build time, so any web server can serve the folder `dist`.
export default { output: 'export', distDir: 'dist' };
