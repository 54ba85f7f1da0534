import { configure } from '../../dist/crossdeck.js';

configure({ highchartsUrl: '../../node_modules/highcharts/esm/' });

for (const choice of document.querySelectorAll('.choices select')) {
  choice.value = new URLSearchParams(location.search).get(choice.name) ?? choice.value;
  const apply = () => configure({ [choice.name]: choice.value });
  choice.addEventListener('change', apply);
  apply();
}
