<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mandelscope">
    <comment>Mandelscope location</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mandelscope"/>
    <glob pattern="*.mscope"/>
  </mime-type>
</mime-info>
