#include "editors/program_controls.h"
#include "document/document.h"
#include "editors/choice_editors.h"
#include "editors/color_editor.h"
#include "editors/key_button.h"
#include "editors/number_editor.h"
#include "editors/parameter_row.h"
#include "programs/wiring.h"
#include "scene/color.h"
#include "widgets/theme.h"

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

#include <span>

namespace lb {

namespace {

ValueEditor* editorOfInput(const Parameter& parameter) {
    switch (parameter.kind) {
    case Kind::Flag:
        return new FlagEditor(parameter);
    case Kind::Color:
        return new ColorEditor(parameter, false);
    case Kind::Pair:
    case Kind::Vector:
        return new VectorEditor(parameter);
    default:
        return new NumberEditor(parameter);
    }
}

/// A program's numbers go to the screen as they are, while an editor's colour is linear.
Value valueOfInput(std::span<const double> numbers, Kind kind) {
    if (kind == Kind::Flag)
        return numbers[0] != 0;
    if (kind == Kind::Pair)
        return Vec2(numbers[0], numbers[1]);
    if (kind != Kind::Vector && kind != Kind::Color)
        return numbers[0];
    const Vec3 vector(numbers[0], numbers[1], numbers[2]);
    return kind == Kind::Color ? linearFromSrgb(glm::max(vector, 0.0)) : vector;
}

void putValue(const Value& value, Kind kind, std::span<double> numbers) {
    Vec3 vector(0);
    if (const auto* three = std::get_if<Vec3>(&value))
        vector = kind == Kind::Color ? rounded(srgbFromLinear(*three)) : *three;
    else if (const auto* two = std::get_if<Vec2>(&value))
        vector = {*two, 0};
    else
        vector.x = kind == Kind::Flag ? double(std::get<bool>(value)) : std::get<double>(value);
    for (size_t index = 0; index < numbers.size(); ++index)
        numbers[index] = vector[int(index)];
}

} // namespace

std::vector<size_t> controlledInputs(const Document& document) {
    constexpr size_t mostControls = 64;
    const std::shared_ptr<const ShaderProgram>& program = document.stage().program;
    std::vector<size_t> inputs;
    if (!program)
        return inputs;
    const Wiring wiring(*program, document.scene());
    for (size_t input = 0; input < program->inputs.size() && inputs.size() < mostControls; ++input)
        if (!program->inputs[input].type.isMatrix() && wiring.ownValue(input))
            inputs.push_back(input);
    return inputs;
}

QStringList programUniformsOf(const Scene& step, const Document& document) {
    QStringList names;
    for (const auto& [name, value] : step.program.uniforms)
        names << name;
    const ProgramSettings& open = document.scene().program;
    if (std::tie(open.vertex, open.fragment, open.effect) ==
        std::tie(step.program.vertex, step.program.fragment, step.program.effect))
        for (const size_t input : controlledInputs(document))
            names << document.stage().program->inputs[input].name;
    names.removeDuplicates();
    return names;
}

ProgramControls::ProgramControls(Document& document, QString only, std::map<QString, UniformValue> baseline)
    : m_document(document), m_only(std::move(only)), m_baseline(std::move(baseline)) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testAnyFlags(Change::Settings | Change::Assets))
            refresh();
    });
    QMetaObject::invokeMethod(this, &ProgramControls::refresh, Qt::QueuedConnection); // Once it has its parent's font.
}

void ProgramControls::refresh() {
    const std::shared_ptr<const ShaderProgram> program = m_document.stage().program;
    if (program && !program->error.isEmpty()) // They must not jump while a line is half typed.
        return;
    std::vector<size_t> inputs = controlledInputs(m_document);
    std::erase_if(inputs, [&](size_t input) { return !m_only.isEmpty() && program->inputs[input].name != m_only; });
    QStringList shown;
    for (const size_t index : inputs) {
        const ProgramInput& input = program->inputs[index];
        shown << input.name << input.type.inGlsl() << QString::number(input.start.at(0));
    }
    if (std::exchange(m_shown, shown) == shown)
        return;
    while (const std::unique_ptr<QLayoutItem> item{layout()->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const size_t input : inputs)
        layout()->addWidget(makeRow(program->inputs[input]));
    Q_EMIT rowsChanged();
}

/// Empty while the program has no such control.
std::vector<double> ProgramControls::numbersOf(const QString& name) const {
    const std::shared_ptr<const ShaderProgram>& program = m_document.stage().program;
    for (size_t input = 0; program && input < program->inputs.size(); ++input)
        if (program->inputs[input].name == name)
            return Wiring(*program, m_document.scene()).ownValue(input).value_or(std::vector<double>());
    return {};
}

QWidget* ProgramControls::makeRow(const ProgramInput& input) {
    const QString name = input.name;
    const auto rows = size_t(input.type.rows);
    auto* row = new QWidget;
    row->setObjectName("program.uniforms." + name);
    row->setToolTip(plainTip(name + " is a uniform of your program. Its value is saved with the scene."));
    QLabel* label = plainLabel(fontMetrics().elidedText(name, Qt::ElideMiddle, labelWidth(*this)), "name");
    label->setFixedWidth(labelWidth(*this));
    QToolButton* reset = iconButton("reset", "Reset " + name);
    reset->setProperty("role", "small");
    auto* grid = new QGridLayout(row);
    grid->setContentsMargins({});
    grid->setSpacing(3);
    grid->addWidget(label, 0, 0, Qt::AlignTop);
    grid->addWidget(offerKeys(*row, m_document, row->objectName(),
                              [this, name, isFlag = input.type.base == ValueType::Base::Bool] {
                                  return isFlag ? std::vector<double>() : numbersOf(name);
                              }),
                    0, 2, Qt::AlignTop);
    grid->addWidget(reset, 0, 3, Qt::AlignTop);
    grid->setColumnStretch(1, 1);
    for (size_t first = 0; first < rows; first += 3) { // A fourth component has an editor of its own.
        const size_t count = std::min<size_t>(rows - first, 3);
        Parameter parameter = parameterOfInput(input, int(count));
        parameter.label += first > 0 ? ".w" : "";
        ValueEditor* editor = editorOfInput(parameter);
        grid->addWidget(editor, int(first), 1);
        const auto show = [=, this] {
            if (const std::vector<double> numbers = numbersOf(name); numbers.size() == rows)
                editor->display(valueOfInput(std::span(numbers).subspan(first), parameter.kind));
            reset->setVisible(m_document.scene().program.uniforms.contains(name));
        };
        show();
        connect(&m_document, &Document::changed, editor, show);
        connect(editor, &ValueEditor::edited, this, [=, this](const Value& value) {
            UniformValue changed{numbersOf(name), parameter.kind == Kind::Flag};
            if (changed.numbers.size() != rows || !parameter.check(value))
                return;
            putValue(value, parameter.kind, std::span(changed.numbers).subspan(first, count));
            m_document.edit("Change " + name, [&](Scene& scene) { scene.program.uniforms[name] = changed; });
        });
        followDrags(*editor, m_document);
    }
    connect(reset, &QToolButton::clicked, this, [this, name] {
        m_document.edit("Reset " + name, [&](Scene& scene) {
            scene.program.uniforms.erase(name);
            if (const auto start = m_baseline.find(name); start != m_baseline.end())
                scene.program.uniforms.insert(*start);
        });
    });
    return row;
}

} // namespace lb
