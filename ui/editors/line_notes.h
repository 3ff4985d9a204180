#pragma once

#include <QPlainTextEdit>

namespace lb {

/// Short texts beside the lines of an editor, which can be clicked. It lies over the editor's viewport.
class LineNotes : public QWidget {
    Q_OBJECT
public:
    struct Note {
        int line = 0; ///< From 1.
        QString text;
        QString key;
        bool isChosen = false;

        bool operator==(const Note&) const = default;
    };

    explicit LineNotes(QPlainTextEdit& editor);
    void setNotes(const std::vector<Note>& notes);
    /// Of the notes that are in sight, in the viewport.
    std::vector<std::pair<QRect, Note>> boxes() const;

Q_SIGNALS:
    void clicked(const QString& key);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void showAll();
    void extendScrolling();

    QPlainTextEdit& m_editor;
    std::vector<Note> m_notes;
    int m_reach = 0; ///< How far right a note has been. It only grows, or the scroll bar would come and go.
};

} // namespace lb
