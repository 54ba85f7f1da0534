// The entry `crossdeck`: registers every element, and exports all that `crossdeck/register` does.
import './generated/define-all.ts';

export * from './register.ts';
