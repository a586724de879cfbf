// As in aimed.glsl.
var<private> ltcbakeAimed: LtcbakeSpread;
