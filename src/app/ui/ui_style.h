// What the parts of the bridge to Dear ImGui share.
#pragma once

#include <string>

#include "app/ui/imgui_versions.h"

constexpr float font_points = 16, label_points = 88, value_points = 58;
constexpr ImU32 ink = IM_COL32(232, 235, 242, 255), dim = IM_COL32(152, 160, 178, 255);
constexpr ImU32 accent = IM_COL32(255, 196, 102, 255), warning = IM_COL32(255, 146, 128, 255);
constexpr ImU32 paper = IM_COL32(17, 19, 27, 240);

constexpr ImU32 veil(int opacity) {
    return IM_COL32(200, 212, 255, opacity);
}

inline ImVec2 pair(double x, double y) {
    return {static_cast<float>(x), static_cast<float>(y)};
}

float pixels(double points);
// Starts a row with its label, and returns the name for the widget that fills the rest.
std::string labelled(const char *label);
// Grows the std::string that is a field's user data.
int resize_text(ImGuiInputTextCallbackData *data);
// A copy that lasts until the next edit.
const char *keep_edited(const std::string &text);
// The new text once an edit is finished. `brief`, if there is one, stands for the text while it is not being edited.
const char *edit_text(const std::string &name, const char *text, const char *brief);
