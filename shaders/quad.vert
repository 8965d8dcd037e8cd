// A rectangle, from no vertex data.

uniform vec4 corners;   // two opposite ones
uniform mat3 placement; // from the corners' units to the viewport's -1 to 1

out vec2 position;

void main() {
    position = vec2((gl_VertexID & 1) == 0 ? corners.x : corners.z, gl_VertexID < 2 ? corners.y : corners.w);
    gl_Position = vec4((placement * vec3(position, 1)).xy, 0, 1);
}
