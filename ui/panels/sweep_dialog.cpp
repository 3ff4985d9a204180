#include "panels/sweep_dialog.h"

#include "editors/choice_editors.h"
#include "editors/number_editor.h"
#include "panels/inspect_panel.h"
#include "teaching/comparisons.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSpinBox>

namespace lb {
namespace {

struct SweptNumber {
    QString label;
    Parameter parameter;
    std::function<std::pair<Address, Value>(double)> change;
};

/// Its distance and its attenuation terms, which are no parameters of their own.
void addNumbersOfLight(const Document& document, size_t place, std::vector<SweptNumber>& numbers) {
    const Light light = document.scene().lights[place];
    const LightId id = document.scene().lights.idAt(place);
    const Sphere model = document.stage().model().bounds;
    const QString name = displayName(light, int(place));
    if (light.hasPosition())
        numbers.push_back({name + ": Distance",
                           {.label = "Distance",
                            .limits = {1e-6, 1e12},
                            .slider = {1.25 * model.radius, 8 * model.radius},
                            .logarithmic = true},
                           [=](double distance) {
                               LightOrbit orbit = orbitOf(light, model.center);
                               orbit.distance = distance;
                               return std::pair(Address{Scope::Light, "position", id},
                                                Value(withOrbit(light, orbit, model.center).position));
                           }});
    for (int term = 0; term < 3 && light.takesProfile(); ++term)
        numbers.push_back({name + ": Attenuation, " + QStringList{"constant", "linear", "square"}[term],
                           {.label = QString("a%1").arg(term),
                            .limits = {0, 1e15},
                            .slider = {term == 0 ? 0.5 : 0, term == 0 ? 3 : 1.0}},
                           [=](double value) {
                               Vec3 terms = light.attenuation;
                               terms[term] = value;
                               return std::pair(Address{Scope::Light, "attenuation", id},
                                                Value(terms == Vec3(0) ? Light().attenuation : terms));
                           }});
}

std::vector<SweptNumber> sweptNumbersOf(const Document& document) {
    std::vector<SweptNumber> numbers;
    size_t lightsDone = 0;
    for (const auto& [path, label] : availableControls(document.scene(), document.shownMaterial())) {
        const Parameter* parameter = parameterAt(path);
        if (!parameter || (parameter->kind != Kind::Number && parameter->kind != Kind::Integer) ||
            path.startsWith("compare.") || path.startsWith("plot.") || path == "display.samples")
            continue;
        const Address address = addressOf(document.scene(), path);
        numbers.push_back({label, *parameter, [address](double value) { return std::pair(address, Value(value)); }});
        if (address.scope == Scope::Light && address.key == "intensity")
            addNumbersOfLight(document, lightsDone++, numbers);
    }
    return numbers;
}

} // namespace

std::vector<Variation> askForSweep(QWidget* parent, const Document& document) {
    const std::vector<SweptNumber> numbers = sweptNumbersOf(document);
    QDialog dialog(parent);
    dialog.setWindowTitle("Sweep a Number");
    dialog.setMinimumWidth(380);
    QComboBox* keys = narrowComboBox("Number");
    for (const SweptNumber& number : numbers)
        keys->addItem(number.label);
    auto* steps = new QSpinBox;
    steps->setRange(2, maxVariations);
    steps->setValue(6);
    auto* form = new QFormLayout(&dialog);
    form->addRow("&Number", keys);
    std::array<double, 2> ends{};
    const auto showEnds = [&] {
        Parameter parameter = numbers[size_t(keys->currentIndex())].parameter;
        ends = {parameter.slider.min, parameter.slider.max};
        for (int end = 0; end < 2; ++end) {
            if (form->rowCount() > 3)
                form->removeRow(1 + end);
            parameter.label = end == 0 ? "From" : "To";
            auto* editor = new NumberEditor(parameter);
            editor->display(ends[size_t(end)]);
            QObject::connect(editor, &ValueEditor::edited, editor, [&ends, editor, end](const Value& value) {
                editor->display(ends[size_t(end)] = std::get<double>(value));
            });
            form->insertRow(1 + end, parameter.label, editor);
        }
    };
    showEnds();
    QObject::connect(keys, &QComboBox::currentIndexChanged, &dialog, showEnds);
    form->addRow("&Steps", steps);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const SweptNumber& chosen = numbers[size_t(keys->currentIndex())];
    return sweepVariations(chosen.parameter, ends[0], ends[1], steps->value(), chosen.change);
}

} // namespace lb
