#include "widgets/settings.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "document/disk_wait.h"
#include "system/system.h"
#include "widgets/notice_bar.h"

#include <QCoreApplication>
#include <QSettings>

namespace lb {
namespace {

constexpr const char* unwrittenProperty = "unwrittenSettings";

QVariantMap unwrittenSettings() {
    return QCoreApplication::instance()->property(unwrittenProperty).toMap();
}

QVariantMap readSettings(const QString& path) {
    const QSettings file(path, QSettings::IniFormat);
    QVariantMap values;
    for (const QString& key : file.allKeys())
        values[key] = file.value(key);
    return values;
}

/// QSettings can miss a failed write, so its file is read back. It gets another name first, or QSettings would answer
/// from memory.
Result<> writeSettings(const QVariantMap& values, const QString& path) {
    {
        QSettings file(path + ".new", QSettings::IniFormat);
        for (const auto& [key, value] : values.asKeyValueRange())
            file.setValue(key, value);
    }
    const QVariantMap written = moveIntoPlace(path + ".new", path) ? readSettings(path) : QVariantMap();
    for (const auto& [key, value] : values.asKeyValueRange()) {
        QVariant found = written.value(key);
        found.convert(value.metaType()); // Numbers come back as text.
        if (!written.contains(key) || (value.isValid() && found != value))
            return fail("the disk took only a part of it");
    }
    return {};
}

Result<> changeSettings(const QVariantMap& changes) {
    QVariantMap all = readSettings(settingsPath());
    all.insert(changes);
    const Progress progress;
    FileBatch batch(progress);
    return batch.makeFolder(folderOf(settingsPath()))
        .and_then([&] {
            return batch.addByPath(settingsPath(), [&](const QString& aside) { return writeSettings(all, aside); });
        })
        .and_then([&] { return batch.commit(); });
}

} // namespace

QString settingsPath() {
    return userFolder(UserFolder::Settings) + "/lightbench.conf";
}

QVariant setting(const QString& key) {
    return unwrittenSettings().value(key, QSettings(settingsPath(), QSettings::IniFormat).value(key));
}

void rememberSettings(const QWidget* origin, const QVariantMap& values) {
    QVariantMap changes = unwrittenSettings();
    const bool hasFailedBefore = !changes.isEmpty();
    changes.insert(values);
    const Result<> written = awaitDisk([&] { return changeSettings(changes); });
    QCoreApplication::instance()->setProperty(unwrittenProperty, written ? QVariantMap() : changes);
    for (; origin && !written && !hasFailedBefore; origin = origin->parentWidget())
        if (auto* notices = origin->findChild<NoticeBar*>())
            return notices->warn("settings", "The settings are not kept: " + written.error().message);
}

} // namespace lb
