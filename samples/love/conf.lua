function love.conf(settings)
  settings.window.title = "Limber    space: wave    W: walk or stop    M: LBS or DLB"
  settings.modules.audio = false
end
