#pragma once

#include <QString>

namespace lb::test {

/// docs/scene-format.md: its own text, with the tables of keys made anew from the parameter table.
QString sceneFormatPage();
QString sceneFormatPath();

} // namespace lb::test
