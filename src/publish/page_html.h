#pragma once

#include "publish/page_step.h"

namespace lb {

struct PageLink {
    QString title;
    QString file; ///< In the page's own folder.
};

struct PageSetting {
    bool isScene = false;
    std::optional<PageLink> index; ///< This and the next only in a course.
    std::optional<PageLink> next;
};

/// The whole file. Its texts and stills can be read without the player.
QByteArray htmlOfPage(const Lesson& lesson, const std::vector<PageStep>& steps, const PageAssets& assets,
                      const PageSetting& setting);

struct IndexEntry {
    PageLink link;
    QImage picture;
    QStringList stepTitles;
};

QByteArray htmlOfIndex(const QString& title, const std::vector<IndexEntry>& lessons);

} // namespace lb
