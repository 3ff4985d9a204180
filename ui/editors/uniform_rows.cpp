#include "editors/uniform_rows.h"

#include "document/document.h"
#include "editors/choice_editors.h"
#include "editors/color_editor.h"
#include "editors/key_button.h"
#include "editors/number_editor.h"
#include "editors/parameter_row.h"
#include "scene/keyed_values.h"
#include "scene/reflection_models.h"
#include "teaching/custom_shader.h"
#include "widgets/theme.h"

#include <QBoxLayout>

namespace lb {

UniformRows::UniformRows(Document& document, QString only, std::map<QString, Value> baseline)
    : m_document(document), m_only(std::move(only)), m_baseline(std::move(baseline)) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    connect(&document, &Document::changed, this, &UniformRows::refresh);
    QMetaObject::invokeMethod(this, &UniformRows::refresh, Qt::QueuedConnection); // Once it has its parent's font.
}

void UniformRows::refresh() {
    const QString source =
        m_document.scene().shading.reflection == customReflection ? m_document.stage().customSource : QString();
    const QStringList declared = source.split('\n').filter("uniform");
    if (std::exchange(m_declared, declared) == declared)
        return;
    while (const std::unique_ptr<QLayoutItem> item{layout()->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Parameter& uniform : customUniforms(source))
        if (m_only.isEmpty() || uniform.key == m_only)
            layout()->addWidget(makeRow(uniform));
}

QWidget* UniformRows::makeRow(const Parameter& uniform) {
    ValueEditor* editor = uniform.kind == Kind::Color  ? static_cast<ValueEditor*>(new ColorEditor(uniform, false))
                          : uniform.kind == Kind::Flag ? static_cast<ValueEditor*>(new FlagEditor(uniform))
                          : uniform.kind == Kind::Pair || uniform.kind == Kind::Vector
                              ? static_cast<ValueEditor*>(new VectorEditor(uniform))
                              : new NumberEditor(uniform);
    auto* row = new QWidget;
    row->setToolTip(plainTip(uniform.help.isEmpty() ? uniform.label : uniform.help));
    QLabel* name = plainLabel(uniform.label, "name");
    name->setFixedWidth(labelWidth(*this) * (uniform.kind == Kind::Flag ? 2 : 1));
    QToolButton* reset = iconButton("reset", "Reset " + uniform.label);
    reset->setProperty("role", "small");
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins({});
    line->setSpacing(3);
    line->addWidget(name);
    line->addWidget(editor, 1);
    line->addWidget(offerKeys(*row, m_document, "shader.uniforms." + uniform.key, [this, uniform] {
        return numbersOf(uniformValue(uniform, m_document.scene().shader.uniforms));
    }));
    line->addWidget(reset);

    const auto show = [this, editor, uniform] {
        editor->display(uniformValue(uniform, m_document.scene().shader.uniforms));
    };
    show();
    connect(&m_document, &Document::changed, editor, show);
    connect(editor, &ValueEditor::edited, this, [this, uniform](const Value& value) {
        if (uniform.check(value))
            m_document.edit("Change " + uniform.label,
                            [&](Scene& scene) { scene.shader.uniforms[uniform.key] = value; });
    });
    connect(reset, &QToolButton::clicked, this, [this, key = uniform.key] {
        m_document.edit("Reset " + key, [&](Scene& scene) {
            scene.shader.uniforms.erase(key);
            if (const auto start = m_baseline.find(key); start != m_baseline.end())
                scene.shader.uniforms.insert(*start);
        });
    });
    followDrags(*editor, m_document);
    return row;
}

} // namespace lb
