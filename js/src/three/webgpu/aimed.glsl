// What ltcbakeAim leaves for ltcbakeAimedSpoke, because three.js's nodes cannot pass a struct.
LtcbakeSpread ltcbakeAimed;
