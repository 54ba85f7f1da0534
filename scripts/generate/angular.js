// `crossdeck/angular`: a directive for each element, by which Angular checks templates.
import { inputsOf } from './manifest-entries.js';
import { doc, typeOf } from './template-types.js';

const RUNTIME = `import '../lib/components/index.js';
import { ElementInputs } from '../lib/components/hosts/angular.js';

function injectInputs() {
  const changeDetector = core.inject(core.ChangeDetectorRef);
  return new ElementInputs(core.inject(core.ElementRef).nativeElement, () => changeDetector.markForCheck());
}
`;

/** Each directive hands its inputs to its element. They are written in the partial form that Angular's linker reads. */
export function angularFiles(elements) {
  const names = elements.map(({ name }) => `${name}Directive`);
  const classes = elements.map((element, index) => {
    const inputs = inputsOf(element).map(({ name }) => name);
    const common = `minVersion: '14.0.0', version: '21.0.0', ngImport: core, type: ${names[index]}`;
    return `export class ${names[index]} {
  #inputs = injectInputs();
${inputs.map((name) => `  set ${name}(value) { this.#inputs.set('${name}', value); }`).join('\n')}
  ngDoCheck() { this.#inputs.checked(); }
  static ɵfac = core.ɵɵngDeclareFactory({ ${common}, deps: [], target: core.ɵɵFactoryTarget.Directive });
  static ɵdir = core.ɵɵngDeclareDirective({ ${common}, isStandalone: true, selector: '${element.tagName}', inputs: { ${inputs.map((name) => `${name}: '${name}'`).join(', ')} } });
}`;
  });
  const types = elements.map((element, index) => {
    const inputs = inputsOf(element);
    const map = inputs.map(({ name }) => `'${name}': { alias: '${name}'; required: false }`).join('; ');
    return `${doc(element)}
export declare class ${names[index]} {
${inputs.map((input) => `  ${doc(input)}\n  set ${input.name}(value: ${typeOf(element, input)});`).join('\n')}
  static ɵfac: core.ɵɵFactoryDeclaration<${names[index]}, never>;
  static ɵdir: core.ɵɵDirectiveDeclaration<${names[index]}, '${element.tagName}', never, { ${map} }, {}, never, never, true, never>;
}`;
  });
  const core = "import * as core from '@angular/core';\n";
  return {
    'angular.js': `${core}${RUNTIME}\n${classes.join('\n\n')}\n\nexport const CROSSDECK = [${names.join(', ')}];\n`,
    'angular.d.ts': `${core}import '../lib/components/index.js';\n\n${types.join('\n\n')}\n\n/** For a component's \`imports\`. */\nexport declare const CROSSDECK: readonly [${names.map((name) => `typeof ${name}`).join(', ')}];\n`,
  };
}
