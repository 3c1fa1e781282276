-- Limber for LÖVE 11. Put this file in a game, and the two shared libraries beside the game.
--
--   local limber = require("limber")
--   local hero = limber.load("character/character.json"):newInstance()
--   hero:play("walk", {loop = true})
--   function love.update(dt) hero:update(dt) end
--   function love.draw() hero:draw() end
local ffi = require("ffi")

-- A part of Limber's headers. A test compiles it against them, field by field.
ffi.cdef([[
typedef struct limber_rig limber_rig;
typedef struct limber_instance limber_instance;
typedef struct limber_draw_list limber_draw_list;
typedef struct limber_draw_list_options limber_draw_list_options;
typedef struct limber_instance_options limber_instance_options;
typedef int limber_status, limber_kernel, limber_list, limber_blend, limber_interpolation;
typedef int limber_event_kind;
enum { LIMBER_NONE = -1, LIMBER_OK = 0, LIMBER_ERROR_IO = 3 };
enum { LIMBER_BONES = 0, LIMBER_SKINS = 3, LIMBER_ANIMATIONS = 5, LIMBER_PAGES = 6 };
enum { LIMBER_BLEND_NORMAL, LIMBER_BLEND_ADDITIVE, LIMBER_BLEND_MULTIPLY, LIMBER_BLEND_SCREEN };

typedef struct { float x, y; } limber_vec2;
typedef struct { float a, b, c, d, x, y; } limber_affine;
typedef struct {
    limber_status code; char message[256], file[256], path[192]; int32_t line, column;
} limber_error;
typedef struct {
    void *(*allocate)(void *, size_t); void (*release)(void *, void *); void *user;
} limber_allocator;
typedef struct { limber_allocator allocator; limber_kernel kernel; } limber_rig_options;
typedef struct { const void *data; size_t size; } limber_bytes;
typedef struct {
    limber_status (*read)(void *, const char *, limber_bytes *);
    void (*release)(void *, limber_bytes);
    void (*list)(void *, const char *, void (*)(void *, const char *), void *);
    void *user;
} limber_reader;
typedef struct {
    limber_rig_options rig; limber_reader reader; const char *atlas, *armature;
    void (*warn)(void *, const limber_error *); void *warn_user;
} limber_load_options;
typedef struct {
    const char *name; int32_t width, height; bool premultiplied, nearest, repeat_x, repeat_y;
} limber_page;
typedef struct { uint8_t *pixels; int32_t width, height; limber_allocator allocator; } limber_image;
typedef struct {
    bool loop, reverse, additive; float fade, speed, delay; limber_interpolation interpolation;
} limber_play_options;
typedef struct {
    const char *name, *text, *audio; int32_t integer; float number, volume, balance;
} limber_cue;
typedef struct {
    limber_event_kind kind; int32_t track, animation; float time; const limber_cue *cue;
} limber_event;
typedef struct { float x, y, u, v; uint8_t color[4], dark[4]; } limber_vertex;
typedef struct {
    const limber_rig *rig; int32_t page; limber_blend blend; int32_t first_index, index_count;
} limber_batch;
typedef struct {
    const limber_vertex *vertices; int32_t vertex_count;
    const uint32_t *indices; int32_t index_count;
    const limber_batch *batches; int32_t batch_count;
} limber_draw_data;

limber_rig *limber_load(const char *, const limber_load_options *, limber_error *);
limber_status limber_load_page(const char *, const limber_page *, const limber_load_options *,
                               limber_image *, limber_error *);
void limber_image_free(limber_image *);
void limber_rig_destroy(limber_rig *);
int32_t limber_rig_count(const limber_rig *, limber_list);
int32_t limber_rig_find(const limber_rig *, limber_list, const char *);
const char *limber_rig_name(const limber_rig *, limber_list, int32_t);
const limber_page *limber_rig_page(const limber_rig *, int32_t);
limber_instance *limber_instance_create(const limber_rig *, const limber_instance_options *,
                                        limber_error *);
void limber_instance_destroy(limber_instance *);
limber_status limber_play(limber_instance *, int32_t, int32_t, const limber_play_options *);
limber_status limber_queue(limber_instance *, int32_t, int32_t, const limber_play_options *);
bool limber_poll_event(limber_instance *, limber_event *);
limber_status limber_set_skins(limber_instance *, const int32_t *, int32_t);
void limber_set_dlb(limber_instance *, float);
void limber_set_placement(limber_instance *, limber_affine);
void limber_animate(limber_instance *, double);
void limber_move_bone(limber_instance *, int32_t, limber_vec2);
void limber_pose(limber_instance *);
limber_affine limber_get_world(const limber_instance *, int32_t);
limber_draw_list *limber_draw_list_create(const limber_draw_list_options *);
void limber_draw_list_destroy(limber_draw_list *);
void limber_draw_list_clear(limber_draw_list *);
limber_status limber_draw_list_add(limber_draw_list *, const limber_instance *);
limber_draw_data limber_draw_list_data(const limber_draw_list *);
]])

-- Looks in the game's folder, beside that folder or the .love file, then where the system looks.
local function openLibrary(name)
  local patterns = {Windows = {"%s.dll", "lib%s.dll"}, OSX = {"lib%s.0.1.dylib"}}
  local folders = {love.filesystem.getSource(), love.filesystem.getSourceBaseDirectory()}
  local failures = {}
  for _, prefix in ipairs({folders[1] .. "/", folders[2] .. "/", ""}) do
    for _, pattern in ipairs(patterns[ffi.os] or {"lib%s.so.0.1"}) do
      local ok, result = pcall(ffi.load, prefix .. pattern:format(name))
      if ok then return result end
      table.insert(failures, result)
    end
  end
  error("limber: cannot open the library " .. name .. ":\n" .. table.concat(failures, "\n"), 0)
end

local C = openLibrary("limber_runtime")
local formats = openLibrary("limber_formats")

local limber, Rig, Instance = {}, {}, {}
Rig.__index, Instance.__index = Rig, Instance

---- Loading ----

local function describe(failure)
  local parts = {"limber"}
  for _, field in ipairs({"file", "path", "message"}) do
    local text = ffi.string(failure[field])
    if field == "file" and failure.line > 0 then text = text .. ":" .. failure.line end
    if text ~= "" then table.insert(parts, text) end
  end
  return table.concat(parts, ": ")
end

-- love.filesystem refuses "." and "..", which a rig may use to name its images.
local function simplify(path)
  local parts = {}
  for part in ffi.string(path):gmatch("[^/]+") do
    if part == ".." and #parts > 0 and parts[#parts] ~= ".." then
      table.remove(parts)
    elseif part ~= "." then
      table.insert(parts, part)
    end
  end
  return table.concat(parts, "/")
end

local filesInUse = {} -- keeps what Limber is reading from being collected

local reader = ffi.new("limber_reader", {
  read = function(_, path, bytes)
    local contents = love.filesystem.read(simplify(path))
    if not contents then return C.LIMBER_ERROR_IO end
    table.insert(filesInUse, contents)
    bytes.data, bytes.size = contents, #contents
    return C.LIMBER_OK
  end,
  list = function(_, folder, found, context)
    for _, name in ipairs(love.filesystem.getDirectoryItems(simplify(folder))) do
      found(context, name)
    end
  end,
})

local function premultiply(_, _, r, g, b, a)
  return r * a, g * a, b * a, a
end

local function loadPage(path, page, options)
  local image, failure = ffi.new("limber_image"), ffi.new("limber_error")
  local status = formats.limber_load_page(path, page, options, image, failure)
  filesInUse = {}
  if status ~= C.LIMBER_OK then error(describe(failure), 3) end
  local pixels = love.image.newImageData(image.width, image.height)
  ffi.copy(pixels:getFFIPointer(), image.pixels, pixels:getSize())
  formats.limber_image_free(image)
  if not page.premultiplied then pixels:mapPixel(premultiply) end
  local texture = love.graphics.newImage(pixels)
  texture:setFilter(page.nearest and "nearest" or "linear")
  texture:setWrap(page.repeat_x and "repeat" or "clamp", page.repeat_y and "repeat" or "clamp")
  return texture
end

-- Finalisers run in any order, but a rig must outlive its instances, so they share a count.
local function holdRig(shared, handle, destroy)
  shared.holders = shared.holders + 1
  return ffi.gc(handle, function(collected)
    if destroy then destroy(collected) end
    shared.holders = shared.holders - 1
    if shared.holders == 0 then C.limber_rig_destroy(shared.rig) end
  end)
end

--- Loads a native, Spine or DragonBones rig and its images through love.filesystem.
--- `settings` may name an `atlas` or an `armature`.
function limber.load(path, settings)
  settings = settings or {}
  local options = ffi.new("limber_load_options",
    {reader = reader, atlas = settings.atlas, armature = settings.armature})
  local failure = ffi.new("limber_error")
  local handle = formats.limber_load(path, options, failure)
  filesInUse = {}
  if handle == nil then error(describe(failure), 2) end

  local shared = {rig = ffi.cast("limber_rig *", handle), holders = 0}
  local rig = setmetatable({handle = holdRig(shared, handle), shared = shared, pages = {}}, Rig)
  for page = 0, C.limber_rig_count(handle, C.LIMBER_PAGES) - 1 do
    rig.pages[page] = loadPage(path, C.limber_rig_page(handle, page), options)
  end
  return rig
end

-- Compiled code may not call C that calls back into Lua.
jit.off(limber.load)
jit.off(loadPage)

local function find(rig, list, kind, name)
  local index = C.limber_rig_find(rig.handle, list, name)
  if index == C.LIMBER_NONE then
    error(("limber: the rig has no %s '%s'"):format(kind, tostring(name)), 0)
  end
  return index
end

---- Playing ----

function Rig:newInstance()
  local failure = ffi.new("limber_error")
  local handle = C.limber_instance_create(self.handle, nil, failure)
  if handle == nil then error(describe(failure), 2) end
  handle = holdRig(self.shared, handle, C.limber_instance_destroy)
  local instance = setmetatable({rig = self, handle = handle, targets = {}}, Instance)
  instance:place(0, 0)
  return instance
end

local function starter(start)
  return function(self, name, options)
    options = options or {}
    local animation = name and find(self.rig, C.LIMBER_ANIMATIONS, "animation", name)
    local status = start(self.handle, options.track or 0, animation or C.LIMBER_NONE,
      ffi.new("limber_play_options", options))
    if status ~= C.LIMBER_OK then
      error("limber: the track is negative, or too many animations are queued", 2)
    end
  end
end

--- Plays an animation now, or after the others on its track; nil fades the track out.
--- Options: track, loop, fade, speed, reverse, additive, and for queue, delay.
Instance.play, Instance.queue = starter(C.limber_play), starter(C.limber_queue)

--- Where the rig's origin is, in LÖVE's coordinates (y down). A negative `sx` faces the other way.
function Instance:place(x, y, sx, sy)
  sx = sx or 1
  C.limber_set_placement(self.handle, {sx, 0, 0, -(sy or math.abs(sx)), x, y})
end

--- From 0 (LBS) to 1 (DLB, the default).
function Instance:setDlb(amount)
  C.limber_set_dlb(self.handle, amount)
end

function Instance:setSkins(...)
  local skins = {}
  for i, name in ipairs({...}) do skins[i] = find(self.rig, C.LIMBER_SKINS, "skin", name) end
  local indices = ffi.new("int32_t[?]", #skins, skins)
  if C.limber_set_skins(self.handle, indices, #skins) ~= C.LIMBER_OK then
    error("limber: too many skins", 2)
  end
end

--- Keeps a bone, such as an IK target, at a point. With no point, gives it back to the animation.
function Instance:holdBone(name, x, y)
  self.targets[find(self.rig, C.LIMBER_BONES, "bone", name)] = x and {x, y}
end

--- Returns the bone's x, y and angle, as love.graphics.draw takes them.
function Instance:getBone(name)
  local world = C.limber_get_world(self.handle, find(self.rig, C.LIMBER_BONES, "bone", name))
  return world.x, world.y, math.atan2(world.c, world.a)
end

function Instance:update(dt)
  C.limber_animate(self.handle, dt)
  for bone, point in pairs(self.targets) do C.limber_move_bone(self.handle, bone, point) end
  C.limber_pose(self.handle)
end

--- Iterates over new events: {track, animation, complete = true} or {track, animation, name, ...}.
function Instance:events()
  local event = ffi.new("limber_event")
  return function()
    if not C.limber_poll_event(self.handle, event) then return nil end
    local name = C.limber_rig_name(self.rig.handle, C.LIMBER_ANIMATIONS, event.animation)
    local result, cue = {track = event.track, animation = ffi.string(name)}, event.cue
    if cue == nil then
      result.complete = true
    else
      result.name, result.integer, result.number = ffi.string(cue.name), cue.integer, cue.number
      result.text = cue.text ~= nil and ffi.string(cue.text) or nil
    end
    return result
  end
end

---- Drawing ----

local vertexFormat = { -- limber_vertex
  {"VertexPosition", "float", 2}, {"VertexTexCoord", "float", 2},
  {"VertexColor", "byte", 4}, {"VertexDark", "byte", 4},
}

local blendModes = {
  [C.LIMBER_BLEND_NORMAL] = "alpha", [C.LIMBER_BLEND_ADDITIVE] = "add",
  [C.LIMBER_BLEND_MULTIPLY] = "multiply", [C.LIMBER_BLEND_SCREEN] = "screen",
}

local shader = love.graphics.newShader([[
varying vec3 dark;
#ifdef VERTEX
attribute vec4 VertexDark;
vec4 position(mat4 transform, vec4 vertex) {
  dark = VertexDark.rgb * ConstantColor.rgb;
  return transform * vertex;
}
#else
uniform bool multiply;
vec4 effect(vec4 color, Image page, vec2 uv, vec2 screen) {
  vec4 texel = Texel(page, uv);
  vec4 result = vec4(texel.rgb * color.rgb + (texel.a - texel.rgb) * dark, texel.a) * color.a;
  // LÖVE's multiply ignores alpha, so what is transparent must be white.
  return multiply ? result + (1.0 - result.a) : result;
}
#endif
]])

-- All instances stream through one list and one mesh, which grow to the largest seen.
local list = ffi.gc(C.limber_draw_list_create(nil), C.limber_draw_list_destroy)
local vertexSize, indexSize = ffi.sizeof("limber_vertex"), ffi.sizeof("uint32_t")
local mesh, vertices, indices

local function upload(data)
  if not mesh or mesh:getVertexCount() < data.vertex_count then
    mesh = love.graphics.newMesh(vertexFormat, 2 * data.vertex_count, "triangles", "stream")
    vertices = love.data.newByteData(mesh:getVertexCount() * vertexSize)
  end
  if not indices or indices:getSize() < data.index_count * indexSize then
    indices = love.data.newByteData(2 * data.index_count * indexSize)
  end
  ffi.copy(vertices:getFFIPointer(), data.vertices, data.vertex_count * vertexSize)
  ffi.copy(indices:getFFIPointer(), data.indices, data.index_count * indexSize)
  mesh:setVertices(vertices, 1, data.vertex_count)
  mesh:setVertexMap(indices, "uint32", data.index_count)
end

--- Draws with the current transform and colour.
function Instance:draw()
  C.limber_draw_list_clear(list)
  if C.limber_draw_list_add(list, self.handle) ~= C.LIMBER_OK then
    error("limber: out of memory", 2)
  end
  local data = C.limber_draw_list_data(list)
  if data.index_count == 0 then return end
  upload(data)

  love.graphics.push("all")
  love.graphics.setShader(shader)
  for i = 0, data.batch_count - 1 do
    local batch = data.batches[i]
    love.graphics.setBlendMode(blendModes[batch.blend], "premultiplied")
    shader:send("multiply", batch.blend == C.LIMBER_BLEND_MULTIPLY)
    mesh:setTexture(self.rig.pages[batch.page])
    mesh:setDrawRange(batch.first_index + 1, batch.index_count)
    love.graphics.draw(mesh)
  end
  love.graphics.pop()
end

return limber
