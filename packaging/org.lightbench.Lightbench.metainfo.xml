<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.lightbench.Lightbench</id>
  <name>Lightbench</name>
  <summary>Light meshes, author materials and teach shading</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <developer_name>The Lightbench developers</developer_name>
  <description>
    <p>
      Lightbench is a lighting workbench. Open a mesh, light it, author its materials, and export pictures, turntables
      and models. Comparisons, a pixel probe and lessons show why each pixel has its colour. It needs no GPU.
    </p>
  </description>
  <launchable type="desktop-id">org.lightbench.Lightbench.desktop</launchable>
  <provides>
    <binary>lightbench</binary>
    <mediatype>application/x-lightbench-scene</mediatype>
    <mediatype>application/x-lightbench-lesson</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
