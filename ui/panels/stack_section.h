#pragma once

#include "document/document.h"
#include "panels/section.h"
#include "scene/parameters.h"

class QListWidget;

namespace lb {

/// A list of overlays or of decals, with the uppermost first, and the rows of the one that is selected.
class StackSection : public Section {
public:
    /// Its owner calls it whenever the document changes.
    virtual void refresh();

protected:
    struct Entry {
        QString title;
        bool visible = true;
        MaterialEdits material;
    };
    struct Kind {
        QString noun;
        QString help;
        Scope scope;
        QString listKey;
        QStringList rowKeys; ///< Those of a record, before its material.
    };

    StackSection(Document& document, Kind kind);

    Document& document() const { return m_document; }
    void setThumbnail(size_t place, const QImage& picture);

    /// From the bottom up, as in the scene.
    virtual std::vector<Entry> entries() const = 0;
    virtual std::optional<size_t> selected() const = 0;
    virtual void select(size_t place) = 0;
    /// Sets some keys of one record.
    virtual void change(const QString& description, size_t place, const MaterialEdits& edits) = 0;
    /// Makes the list those of its records, in that order.
    virtual void arrange(const QString& description, const std::vector<size_t>& places) = 0;

private:
    size_t placeOfRow(int row) const;
    QString keyOf(size_t place, const QString& key) const;
    void moveSelected(int steps);
    void removeSelected();
    void showEntries(const std::vector<Entry>& shown);
    void makeRows(size_t place, const MaterialEdits& material);
    void addRow(size_t place, const QString& key, const QString& input = {});
    QWidget* makeInputMenu(size_t place, const MaterialEdits& material);

    Document& m_document;
    Kind m_kind;
    QListWidget* m_list;
    QToolButton* m_raise;
    QToolButton* m_lower;
    QToolButton* m_remove;
    std::vector<QWidget*> m_rows;
    QStringList m_rowsMadeFor;
};

/// What change() does to a record.
template <class Record>
void setKeys(std::vector<Record>& records, size_t place, const ParameterTable<Record>& table,
             const MaterialEdits& edits) {
    for (const auto& [key, value] : edits)
        if (const auto* field = table.find(key); field && place < records.size())
            field->set(records[place], value);
}

/// What arrange() does to a list.
template <class Record>
void takePlaces(std::vector<Record>& records, const std::vector<size_t>& places) {
    const std::vector<Record> before = std::exchange(records, {});
    for (const size_t place : places)
        records.push_back(before[place]);
}

} // namespace lb
