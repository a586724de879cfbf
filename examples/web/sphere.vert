// The sphere is a unit one at the origin, so a position is also the normal.
out vec3 surface;

void main() {
    surface = position;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}
