// What aim.glsl leaves for spoke.glsl, because three.js's nodes cannot pass a struct.
LtcbakeSpread ltcbakeAimed;
