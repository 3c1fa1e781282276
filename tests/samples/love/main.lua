-- Runs one case inside LÖVE, and saves the window: love GAME CASE OUTPUT.PNG
function love.errorhandler(message)
  io.stderr:write(debug.traceback(tostring(message)), "\n")
  os.exit(1)
end

local limber = require("limber")
local cases = {}

local function playSample(...)
  love.filesystem.load("sample/main.lua")()
  love.load()
  for _, key in ipairs({...}) do love.keypressed(key) end
  for _ = 1, 45 do love.update(1 / 60) end
  return love.draw
end

function cases.dlb()
  return playSample()
end

function cases.lbs()
  return playSample("m")
end

function cases.blends()
  local instance = limber.load("tests/samples/blends.json"):newInstance()
  instance:place(100, 500)
  instance:play("darken")
  instance:update(1)
  return function() instance:draw() end
end

local function assertFails(pattern, action, ...)
  local ok, message = pcall(action, ...)
  assert(not ok and message:find(pattern), message)
end

function cases.api()
  assertFails("nowhere%.json", limber.load, "nowhere.json")
  local hero = limber.load("./character/character.json"):newInstance()
  assertFails("no animation 'fly'", hero.play, hero, "fly")
  assertFails("no skin 'gold'", hero.setSkins, hero, "gold")
  hero:setSkins()
  collectgarbage() -- the instance alone keeps the rig

  hero:place(300, 400, -2)
  hero:holdBone("look", 12, 34)
  hero:play("wave", {track = 3})
  hero:queue("idle", {track = 3, loop = true})
  hero:update(0.1)
  local x, y = hero:getBone("look")
  assert(math.abs(x - 12) < 0.01 and math.abs(y - 34) < 0.01)
  hero:holdBone("look")
  hero:update(10)
  assert(math.abs(hero:getBone("look") - 12) > 1)
  local completed = {}
  for event in hero:events() do
    if event.complete and event.track == 3 then table.insert(completed, event.animation) end
  end
  assert(completed[1] == "wave" and completed[2] == "idle")

  for _ = 1, 60 do -- often enough for LuaJIT to want to compile the loading
    local other = limber.load("tests/samples/blends.json"):newInstance()
    other:play("darken")
    other:update(0.6)
    local event = other:events()()
    assert(event.name == "half" and event.text == "way" and event.integer == 7)
    other:draw()
    hero:draw()
  end
  collectgarbage()
  return function() hero:draw() end
end

function love.run()
  local case, output = unpack(love.arg.parseGameArguments(arg))
  local draw = cases[case]()
  love.graphics.clear(love.math.colorFromBytes(0x30, 0x38, 0x48))
  draw()
  love.graphics.captureScreenshot(function(pixels)
    local file = assert(io.open(output, "wb"))
    file:write(pixels:encode("png"):getString())
    file:close()
  end)
  love.graphics.present()
  return function() return 0 end
end
