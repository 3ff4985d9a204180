<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lightbench-scene">
    <comment>Lightbench scene</comment>
    <sub-class-of type="application/json"/>
    <icon name="lightbench"/>
    <glob pattern="*.lbscene"/>
  </mime-type>
  <mime-type type="application/x-lightbench-lesson">
    <comment>Lightbench lesson</comment>
    <sub-class-of type="application/json"/>
    <icon name="lightbench"/>
    <glob pattern="*.lblesson"/>
    <glob pattern="*.lbanswers"/>
  </mime-type>
  <mime-type type="application/x-lightbench-pack">
    <comment>Lightbench lesson with its files</comment>
    <sub-class-of type="application/zip"/>
    <icon name="lightbench"/>
    <glob pattern="*.lbpack"/>
  </mime-type>
</mime-info>
