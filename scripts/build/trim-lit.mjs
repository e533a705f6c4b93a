// Takes reactive properties out of Lit. The elements pass their settings straight to a model, and never use them.

/** Each is the start of what goes, and the start of what stays after it. They are of the version in the lock file. */
const CUTS = [
  [',defineProperty:e', '}=Object'],
  [',c=a.trustedTypes', ',d=(t,s)=>t'],
  ['Symbol.metadata??=', 'class y '],
  ['static addInitializer(', 'static get observedAttributes('],
  [',this._$Eh&&[...', '}static createProperty(', ',[]'],
  ['static createProperty(', 'static finalize('],
  ['if(this.finalized=!0,', 'this.elementStyles=', 'this.finalized=!0;'],
  ['static _$Eu(', 'constructor('],
  ['this._$Ep=void 0,', 'this.isUpdatePending=!1,'],
  ['this._$Em=null,this._$Ev', 'this._$Ev()}'],
  ['this._$E_(),', '}addController(', 'this.requestUpdate()'],
  ['_$E_(){', 'createRenderRoot('],
  ['this._$AK(t,i)}', '!1===this.isUpdatePending&&', '}requestUpdate(){'],
  ['C(t,s,{useDefault', 'async _$EP('],
  ['if(!this.hasUpdated){', 'let t=!1;', 'this.renderRoot??=this.createRenderRoot();'],
  ['this._$Eq&&=', 'this._$EM()}updated('],
  ['y[d("elementProperties")]', ';export{', 'y.finalized=!0'],
];

export function trimReactiveElement(code) {
  return CUTS.reduce((rest, [first, kept, replacement = '']) => {
    const from = rest.indexOf(first);
    const to = rest.indexOf(kept, from + 1);
    if (from < 0 || to < 0) throw new Error(`The build cannot find ${first} in Lit's reactive-element.js. Has its version changed?`);
    return rest.slice(0, from) + replacement + rest.slice(to);
  }, code);
}
