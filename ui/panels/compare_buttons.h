#pragma once

#include "document/document.h"

#include <QGridLayout>
#include <QToolButton>

namespace lb {

/// A button for each comparison. The one that is shown is down, and pressing it again ends it.
class CompareButtons : public QWidget {
    Q_OBJECT
public:
    explicit CompareButtons(Document& document);

private:
    using Variations = std::function<std::vector<Variation>()>;
    /// Whether a comparison that is on is the button's own.
    using IsOwn = std::function<bool(const Compare&)>;

    QToolButton* add(const QString& text, const QString& help, const std::function<void()>& start, const IsOwn& isOwn);
    void addPlain(const QString& text, const QString& help, const Variations& variations, bool endsTracing);
    void addTraced(const QString& text, const QString& help, const Variations& variations,
                   std::optional<CompareLayout> layout);
    void compare(const std::vector<Variation>& variations, bool endsTracing);
    void startInPlaceOfReference(const std::function<void()>& start);
    void addOfProgram(const QString& text, CompareLayout layout);
    void setAsideUnderProgram(QToolButton* button, const QString& key);
    void pinAnother();
    void refresh();

    Document& m_document;
    QGridLayout* m_grid;
    std::vector<std::pair<QToolButton*, IsOwn>> m_buttons;
};

} // namespace lb
