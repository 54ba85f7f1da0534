/** Each theme's `--cd-*` values. A pair is for light and for dark. */
const THEMES: Record<string, Record<string, string | [light: string, dark: string]>> = {
  clean: { page: ['#f6f7f9', '#11151c'] },
  modern: {
    page: ['#f3f2fa', '#12111d'],
    surface: ['#fff', '#1c1b2b'],
    subtle: ['#f1f0f9', '#272639'],
    border: ['#e3e1f0', '#35334d'],
    grid: ['#eeedf6', '#2b2a40'],
    text: ['#1d1b33', '#ebeaf6'],
    muted: ['#5d5a78', '#a8a6c2'],
    accent: ['#5746d6', '#a59bfa'],
    'color-7': ['#2f6f9f', '#6fb0dd'],
    bar: ['#221d52', '#1c1b2b'],
    'bar-text': '#f1f0fb',
    radius: '14px',
    gap: '16px',
  },
  academic: {
    font: "Charter, 'Iowan Old Style', Georgia, 'Liberation Serif', serif",
    'font-size': '14px',
    page: ['#faf8f3', '#191715'],
    surface: ['#fffefb', '#221f1c'],
    subtle: ['#f3efe6', '#2e2a26'],
    border: ['#ddd6c8', '#413b34'],
    grid: ['#ece7db', '#322d28'],
    text: ['#26211b', '#eee9df'],
    muted: ['#655d51', '#b0a797'],
    unselected: ['#d9d3c6', '#4a443c'],
    accent: ['#8a2432', '#ee9aa3'],
    'color-4': ['#3a6ea5', '#86b1e0'],
    radius: '2px',
  },
};

export const THEME_NAMES = Object.keys(THEMES);

/** Returns a theme as CSS declarations. */
export const themeCss = (name: string) =>
  Object.entries(THEMES[name])
    .map(([token, value]) => `--cd-${token}: ${Array.isArray(value) ? `light-dark(${value.join(', ')})` : value};`)
    .join('\n');
