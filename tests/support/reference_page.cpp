#include "support/reference_page.h"

#include "base/text.h"
#include "scene/parameters.h"
#include "storage/value_json.h"
#include "support/support.h"

namespace lb::test {
namespace {

QString allowedValues(const Parameter& parameter) {
    QStringList choices;
    for (const Choice& choice : parameter.choices)
        choices << '`' + choice.key + '`';
    const auto [min, max] = parameter.limits;
    const QString range = min < -1e5  ? ""
                          : max > 1e5 ? ", " + formatNumber(min) + " or more"
                                      : ", " + formatNumber(min) + " to " + formatNumber(max);
    switch (parameter.kind) {
    case Kind::Flag:
        return "true or false";
    case Kind::Integer:
        return "whole number" + range;
    case Kind::Number:
        return (parameter.unit == "°" ? "degrees" : "number") + range;
    case Kind::Pair:
        return "2 numbers";
    case Kind::Vector:
        return "3 numbers" + range;
    case Kind::Color:
        return "colour";
    case Kind::Choice:
        return choices.join(", ");
    case Kind::Text:
        return "text";
    case Kind::Names:
        return "list of names";
    case Kind::Folders:
        return "list of paths";
    case Kind::Source:
        return choices.isEmpty() ? "source" : "source: " + choices.join(", ");
    }
    return {};
}

QString defaultOf(const Parameter& parameter) {
    if (!parameter.follows.isEmpty())
        return "as `" + parameter.follows + '`';
    if (const auto* source = std::get_if<Source>(&parameter.defaultValue))
        return source->empty() ? "none" : '`' + source->builtin + '`';
    return '`' + QString::fromUtf8(formatJson(jsonFromValue(parameter, parameter.defaultValue, {})).trimmed()) + '`';
}

QString rowOf(const QString& key, const Parameter& parameter) {
    return "| `" + key + "` | " + allowedValues(parameter) + " | " + defaultOf(parameter) + " | " + parameter.help +
           " |\n";
}

QString headingOf(const QString& title) {
    return "\n## " + title + "\n\n| key | value | default | meaning |\n| --- | --- | --- | --- |\n";
}

template <class Record>
QString tableOfRecord(const QString& title, const ParameterTable<Record>& parameters) {
    QString table = headingOf(title);
    for (const Parameter& parameter : parameters)
        if (!parameter.key.contains('.'))
            table += rowOf(parameter.key, parameter);
    return table + "| `material` | keys of a material | `{}` | The [inputs that it sets](#overlays-and-decals). |\n";
}

QString tableOf(const QString& title, Scope scope, bool mapSettings) {
    QString table = headingOf(title);
    QStringList listed;
    for (const Parameter* parameter : parametersOf(scope)) {
        const QString key = mapSettings ? parameter->key.section('.', 1) : parameter->key;
        if ((scope == Scope::Material && parameter->key.contains('.') != mapSettings) || listed.contains(key))
            continue;
        listed << key;
        table += rowOf(key, *parameter);
    }
    return table;
}

} // namespace

QString sceneFormatPath() {
    return LIGHTBENCH_SOURCE "/docs/scene-format.md";
}

QString sceneFormatPage() {
    const QString mark = "<!-- The rest is made from the parameter table by build/release/tests/write_reference. -->\n";
    return QString::fromUtf8(contentOf(sceneFormatPath())).section(mark, 0, 0) + mark +
           tableOf("Scene keys", Scope::Scene, false) + tableOf("Keys of a light", Scope::Light, false) +
           tableOf("Keys of a material", Scope::Material, false) +
           tableOf("Keys inside a texture map", Scope::Material, true) +
           tableOfRecord("Keys of an overlay", overlayParameters()) +
           tableOfRecord("Keys of a decal", decalParameters());
}

} // namespace lb::test
