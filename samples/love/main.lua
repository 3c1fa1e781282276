-- Space waves, W walks or stops, M switches between DLB and LBS. The head follows the mouse.
local limber = require("limber")

local hero
local walking, useDlb = true, true

function love.load()
  love.graphics.setBackgroundColor(love.math.colorFromBytes(0x30, 0x38, 0x48))
  hero = limber.load("character/character.json"):newInstance()
  hero:place(400, 550)
  hero:play("walk", {loop = true})
end

function love.keypressed(key)
  if key == "space" then
    hero:play("wave", {track = 1, fade = 0.25})
    hero:queue(nil, {track = 1, fade = 0.25})
  elseif key == "w" then
    walking = not walking
    hero:play(walking and "walk" or "idle", {loop = true, fade = 0.25})
  elseif key == "m" then
    useDlb = not useDlb
    hero:setDlb(useDlb and 1 or 0)
  end
end

function love.mousemoved(x, y)
  hero:holdBone("look", math.max(x, 700), y) -- well ahead, or the neck bends too far
end

function love.update(dt)
  hero:update(dt)
end

function love.draw()
  hero:draw()
end
