#pragma once

#include "document/document.h"

#include <QComboBox>
#include <QFormLayout>

namespace lb {

/// What the model's file leaves to choose: the mesh in a zip, a variant, and what was assumed about its exporter.
/// It is hidden where there is nothing.
class FileChoices : public QWidget {
    Q_OBJECT
public:
    explicit FileChoices(Document& document);
    void refresh();

private:
    QComboBox* addChoice(const QString& key, const QString& label);
    void listAssumptions(const MeshAsset& asset);

    Document& m_document;
    QFormLayout* m_form;
    QComboBox* m_entries;
    QComboBox* m_variants;
    QVBoxLayout* m_assumptions;
    QStringList m_listedAssumptions;
};

} // namespace lb
