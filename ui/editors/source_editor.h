#pragma once

#include "document/document.h"
#include "editors/value_editor.h"

#include <QPushButton>

namespace lb {

/// Names a file or a built-in. A picture has a thumbnail, and shows in the tooltip. It takes a dropped file.
class SourceEditor : public ValueEditor {
    Q_OBJECT
public:
    SourceEditor(const Document& document, Parameter parameter);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override;

Q_SIGNALS:
    /// The name of a map while it is too long for the button, and otherwise nothing.
    void captionChanged(const QString& caption);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QStringList suffixes() const;
    QString nameOfSource() const;
    void showName();
    void showThumbnail();

    const Document& m_document;
    Parameter m_parameter;
    Source m_source;
    bool m_isMixed = false;
    QString m_problem; ///< Why the file is not shown, if it is not.
    std::weak_ptr<const Texture> m_thumbnailOf;
    QPushButton* m_button;
};

} // namespace lb
