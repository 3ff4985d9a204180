#pragma once

#include "base/json_text.h"
#include "support/support.h"
#include "teaching/lesson.h"

namespace lb::test {

/// Runs a script of tests/publish/browser in Chromium, and gives its result. It fails the test if the script fails, if
/// a page prints an error, or if it asks for anything from the network.
Json inBrowser(const QString& script, const Json& job);

QImage pictureFromBrowser(const Json& base64);

/// These give what is not live on the page.
QStringList publishTo(const QString& path, const Lesson& lesson);
QStringList publishTo(const QString& path, const Scene& scene);

} // namespace lb::test
