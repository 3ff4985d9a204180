#include "photometry/profile_files.h"
#include "photometry/profile_text.h"

namespace lb {
namespace {

/// The free text, and the table of how the lamp dims when it is tilted.
void skipIesHeader(ProfileText& text) {
    while (!text.atEnd()) {
        const QByteArray line = text.line().toUpper().replace(" ", "");
        if (line.startsWith("TILT=INCLUDE")) {
            text.number("the lamp's place in the luminaire");
            for (int left = 2 * text.wholeNumber("the count of tilt angles", 0, ProfileText::mostAngles); left > 0;
                 --left)
                text.number("a tilt angle or its factor");
        }
        if (line.startsWith("TILT="))
            return;
    }
    text.refuse("the file ends with no line that starts with TILT=, so it is not an IES file");
}

} // namespace

Result<LightProfile> readIes(const QByteArray& bytes) {
    ProfileText text(bytes, ProfileText::Comma::Separates);
    skipIesHeader(text);
    text.number("the count of lamps");
    text.number("the lumens of a lamp");
    const double multiplier = text.number("the multiplier", {0, 1e15});
    const int verticals = text.wholeNumber("the count of vertical angles", 2, ProfileText::mostAngles);
    const int horizontals = text.wholeNumber("the count of horizontal angles", 1, ProfileText::mostAngles);
    LightProfile profile{Goniometer(text.wholeNumber("the photometric type", 1, 3) - 1)};
    for (const char* unused : {"the unit", "the width", "the length", "the height"})
        text.number(unused);
    const double ballast = text.number("the ballast factor", {0, 1e15});
    text.number("the number after the ballast factor");
    text.number("the watts");

    profile.vertical =
        text.angles(verticals, "a vertical angle", {profile.goniometer == Goniometer::C ? 0.0 : -180.0, 180});
    profile.horizontal = text.angles(horizontals, "a horizontal angle", {-360, 360});
    // Some makers write 0 for a ballast that they did not measure.
    profile.candelas = text.candelas(size_t(verticals) * size_t(horizontals), multiplier * (ballast > 0 ? ballast : 1));
    return text.state().map([&] { return std::move(profile); });
}

} // namespace lb
