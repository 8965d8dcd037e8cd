#include "app/ui/ui.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>

#include "app/ui/ui_style.h"

struct Ui {
    std::string fonts[2]; // plain and bold
    std::string edited;
    float scale = 0;
    std::map<int, ImGuiKey> keys_down; // by GLFW's code of the key that was pressed
    bool buttons_down[ImGuiMouseButton_COUNT] = {};
};

namespace {

Ui &current() {
    return *static_cast<Ui *>(ImGui::GetIO().UserData);
}

void set_modifiers(int mods) {
    compat::set_modifiers(mods & GLFW_MOD_CONTROL, mods & GLFW_MOD_SHIFT);
}

void set_colors(ImGuiStyle &style) {
    constexpr struct {
        ImU32 color;
        ImGuiCol uses[4];
    } table[] = {
        {ink, {ImGuiCol_Text, -1}},
        {dim, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive, -1}},
        {paper, {ImGuiCol_WindowBg, -1}},
        {IM_COL32(30, 33, 45, 255), {ImGuiCol_PopupBg, -1}},
        {0, {ImGuiCol_ScrollbarBg, -1}},
        {veil(22), {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Border}},
        {veil(42), {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab}},
        {veil(60), {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg}},
        {accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram, -1}},
        {IM_COL32(255, 196, 102, 105), {ImGuiCol_SliderGrab, ImGuiCol_ScrollbarGrabHovered, -1}},
    };
    for (const auto &row : table)
        for (int i = 0; i < 4 && row.uses[i] >= 0; i++) style.Colors[row.uses[i]] = ImColor(row.color);
    compat::derive_colors(style);
}

void set_style(float scale) {
    ImGuiStyle &style = ImGui::GetStyle() = ImGuiStyle();
    style.WindowRounding = 9;
    style.FrameRounding = style.PopupRounding = style.GrabRounding = 5;
    style.FramePadding = {8, 5};
    style.ItemSpacing = {ITEM_GAP, ITEM_GAP};
    style.ScrollbarSize = 10;
    style.GrabMinSize = 8;
    style.DisabledAlpha = 0.35F;
    style.ScaleAllSizes(scale);
    style.WindowMinSize = {1, 1};
    set_colors(style);
}

void add_fonts(const Ui &ui) {
    // Latin, Greek and Cyrillic, for paths; dashes, quotes and the ellipsis; arrows.
    static const ImWchar ranges[] = {0x20, 0x17f, 0x370, 0x45f, 0x2010, 0x2026, 0x2190, 0x2193, 0};
    ImFontAtlas *atlas = ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = pixels(font_points);
    config.RasterizerMultiply = 1.15F;
    for (const std::string &path : ui.fonts)
        if (path.empty())
            atlas->AddFontDefault(&config);
        else
            atlas->AddFontFromFileTTF(path.c_str(), config.SizePixels, &config, ranges);
}

constexpr std::pair<int, ImGuiKey> editing_keys[] = {
    {GLFW_KEY_TAB, ImGuiKey_Tab},
    {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
    {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
    {GLFW_KEY_UP, ImGuiKey_UpArrow},
    {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
    {GLFW_KEY_HOME, ImGuiKey_Home},
    {GLFW_KEY_END, ImGuiKey_End},
    {GLFW_KEY_DELETE, ImGuiKey_Delete},
    {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
    {GLFW_KEY_SPACE, ImGuiKey_Space},
    {GLFW_KEY_ENTER, ImGuiKey_Enter},
    {GLFW_KEY_KP_ENTER, compat::keypad_enter},
    {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
    {GLFW_KEY_A, ImGuiKey_A},
    {GLFW_KEY_C, ImGuiKey_C},
    {GLFW_KEY_V, ImGuiKey_V},
    {GLFW_KEY_X, ImGuiKey_X},
    {GLFW_KEY_Y, ImGuiKey_Y},
    {GLFW_KEY_Z, ImGuiKey_Z},
};

bool is_down(ImGuiKey key) {
    const auto &keys = current().keys_down;
    return std::any_of(keys.begin(), keys.end(), [key](const auto &each) { return each.second == key; });
}

// A field for a slider's value. What is no number changes nothing.
bool edit_value(const std::string &name, double *value, double low, double high) {
    char text[32], brief[32], *end = nullptr;
    snprintf(text, sizeof text, "%.10g", *value);
    snprintf(brief, sizeof brief, std::fabs(*value) >= 100 && std::fabs(*value) < 1e5 ? "%.0f" : "%.3g", *value);
    const char *edited = edit_text(name, text, brief);
    if (!edited) return false;
    std::string typed = edited;
    std::replace(typed.begin(), typed.end(), ',', '.');
    double number = strtod(typed.c_str(), &end);
    if (end == typed.c_str() || !std::isfinite(number)) return false;
    *value = std::clamp(number, low, high);
    return true;
}

} // namespace

float pixels(double points) {
    return ImFloor(static_cast<float>(points) * current().scale + 0.5F);
}

std::string labelled(const char *label) {
    ImGui::AlignTextToFramePadding();
    ui_text(UI_DIM, label);
    ImGui::SameLine(ImGui::GetCurrentWindow()->WindowPadding.x + pixels(label_points));
    ImGui::SetNextItemWidth(-FLT_MIN);
    return std::string("##") + label;
}

int resize_text(ImGuiInputTextCallbackData *data) {
    auto *text = static_cast<std::string *>(data->UserData);
    text->resize(data->BufTextLen);
    data->Buf = text->data();
    return 0;
}

const char *keep_edited(const std::string &text) {
    return (current().edited = text).c_str();
}

const char *edit_text(const std::string &name, const char *text, const char *brief) {
    Ui *ui = &current();
    std::string shown = text;
    bool abridged = brief && GImGui->ActiveId != ImGui::GetID(name.c_str());
    ImGui::PushStyleColor(ImGuiCol_Text, abridged ? 0 : ink);
    constexpr int flags = ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_CallbackResize;
    if (ImGui::InputText(name.c_str(), shown.data(), shown.size() + 1, flags, resize_text, &shown)) ui->edited = shown;
    ImGui::PopStyleColor();
    ImVec2 low = ImGui::GetItemRectMin(), padding = ImGui::GetStyle().FramePadding;
    if (abridged)
        ImGui::RenderTextClipped({low.x + padding.x, low.y + padding.y}, ImGui::GetItemRectMax(), brief, nullptr,
                                 nullptr);
    bool finished = ImGui::IsItemDeactivatedAfterEdit() && !is_down(ImGuiKey_Escape);
    return finished && ui->edited != text ? ui->edited.c_str() : nullptr;
}

Ui *ui_create(const char *font, const char *bold_font) {
    Ui *ui = new Ui;
    ui->fonts[0] = font ? font : "";
    ui->fonts[1] = bold_font ? bold_font : "";
    ImGui::CreateContext();
    ImGuiIO &io = ImGui::GetIO();
    io.UserData = ui;
    io.IniFilename = io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false; // which would need frames at rest
    io.ConfigMacOSXBehaviors = false;      // Cmd arrives as Ctrl
    compat::use_glfw_clipboard();
    compat::set_up_input(io);
    if (ImGui_ImplOpenGL3_Init("#version 330 core")) return ui;
    ImGui::DestroyContext();
    delete ui;
    return nullptr;
}

void ui_destroy(Ui *ui) {
    if (!ui) return;
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext();
    delete ui;
}

void ui_move_cursor(double x, double y) {
    compat::set_cursor(pair(x, y));
}

void ui_press_key(int key, int meaning, int mods) {
    set_modifiers(mods);
    for (const auto &[code, known] : editing_keys)
        if (code == meaning && current().keys_down.emplace(key, known).second) compat::set_key(known, true);
}

bool ui_release_key(int key, int mods) {
    set_modifiers(mods);
    auto released = current().keys_down.extract(key);
    if (released) compat::set_key(released.mapped(), false);
    return !released.empty();
}

bool ui_set_button(int button, bool down) {
    if (button >= ImGuiMouseButton_COUNT || std::exchange(current().buttons_down[button], down) == down) return false;
    compat::set_button(button, down);
    return true;
}

void ui_type(unsigned character) {
    ImGui::GetIO().AddInputCharacter(character);
}

void ui_scroll(double notches) {
    compat::scroll(static_cast<float>(notches));
}

bool ui_covers(double x, double y) {
    for (const ImGuiWindow *window : GImGui->Windows)
        if (window->Active && !(window->Flags & ImGuiWindowFlags_NoMouseInputs) && window->Rect().Contains(pair(x, y)))
            return true;
    return !GImGui->OpenPopupStack.empty();
}

bool ui_typing() {
    return GImGui->ActiveId && GImGui->ActiveId == GImGui->InputTextState.ID;
}

bool ui_dragging() {
    return ImGui::IsAnyItemActive() && !ui_typing();
}

bool ui_close_list() {
    if (GImGui->OpenPopupStack.empty()) return false;
    ImGui::ClosePopupToLevel(0, true);
    return true;
}

void ui_begin(Ui *ui, int width, int height, double scale, double seconds) {
    if (ui->scale != static_cast<float>(scale)) {
        ui->scale = static_cast<float>(scale);
        set_style(ui->scale);
        compat::size_fonts(pixels(font_points), [ui] { add_fonts(*ui); });
    }
    ImGui::GetIO().DisplaySize = pair(width, height);
    ImGui::GetIO().DeltaTime = ImMax(static_cast<float>(seconds), 1e-4F);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();
}

bool ui_end() {
    for (const ImGuiPopupData &popup : GImGui->OpenPopupStack)
        if (popup.Window) ImGui::BringWindowToDisplayFront(popup.Window);
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    for (const ImGuiWindow *window : GImGui->Windows) {
        ImVec2 measured = {window->DC.CursorMaxPos.x - window->DC.CursorStartPos.x,
                           window->DC.CursorMaxPos.y - window->DC.CursorStartPos.y};
        bool resizing =
            ImFabs(measured.x - window->ContentSize.x) > 1 || ImFabs(measured.y - window->ContentSize.y) > 1;
        if (window->Active && !window->IsFallbackWindow && (window->Hidden || resizing)) return true;
    }
    return !current().keys_down.empty(); // a held key repeats by the frame
}

void ui_begin_card(const UiCard *card) {
    float width = pixels(card->width);
    float most_height = card->most_height > 0 ? pixels(card->most_height) : ImGui::GetIO().DisplaySize.y;
    ImGui::SetNextWindowPos({pixels(card->x), pixels(card->y)}, ImGuiCond_Always, pair(card->anchor_x, card->anchor_y));
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width > 0 ? width : FLT_MAX, most_height});
    // ImGui takes a card that cannot be seen for one that is closed.
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, ImClamp(static_cast<float>(card->opacity), 0.01F, 1.0F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding,
                        {pixels(card->padding + (card->even ? 0 : 5)), pixels(card->padding)});
    constexpr int fixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize |
                          ImGuiWindowFlags_NoFocusOnAppearing;
    constexpr int passive = ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_NoScrollbar;
    ImGui::Begin(card->name, nullptr, card->interactive ? fixed : fixed | passive);
    ImGui::BringWindowToDisplayFront(ImGui::GetCurrentWindow());
    ImGui::PopStyleVar();
}

void ui_end_card() {
    ImGui::End();
    ImGui::PopStyleVar();
}

void ui_begin_heading() {
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + ImGui::GetScrollY());
}

void ui_end_heading() {
    ImGuiWindow *window = ImGui::GetCurrentWindow();
    ImRect rest = window->ClipRect;
    rest.Min.y = window->DC.CursorPos.y;
    window->DC.CursorPos.y -= window->Scroll.y;
    window->DC.CursorMaxPos.y = window->DC.CursorPos.y;
    ImGui::PopClipRect(); // the card's own, whose place this one takes
    ImGui::PushClipRect(rest.Min, rest.Max, false);
}

void ui_scroll_to_top() {
    ImGui::SetScrollY(0);
}

void ui_reveal() {
    const ImGuiWindow *window = ImGui::GetCurrentWindow();
    float hidden = ImGui::GetItemRectMax().y + window->WindowPadding.y - window->InnerRect.Max.y;
    if (hidden > 0) ImGui::SetScrollY(window->Scroll.y + hidden);
}

void ui_beside(double x) {
    ImGui::SameLine(pixels(x));
}

void ui_gap(double height) {
    ImGui::Dummy({0, pixels(height)});
}

void ui_begin_list(const char *name, double height) {
    ImGui::BeginChild(name, {0, pixels(height)});
}

void ui_end_list() {
    ImGui::EndChild();
}

bool ui_has_room_for(double height) {
    return ImGui::IsRectVisible({1, pixels(height)});
}

void ui_begin_group() {
    ImGui::BeginGroup();
}

void ui_end_group() {
    ImGui::EndGroup();
}

double ui_share(int count) {
    float spare = ImGui::GetCurrentWindow()->ContentRegionRect.GetWidth() -
                  ImGui::GetStyle().ItemSpacing.x * static_cast<float>(count - 1);
    return ImFloor(spare / static_cast<float>(count)) / current().scale;
}

void ui_text(UiTone tone, const char *text) {
    constexpr ImU32 colors[] = {ink, dim, accent, warning};
    compat::push_font(tone == UI_ACCENT);
    ImGui::PushStyleColor(ImGuiCol_Text, colors[tone]);
    ImGui::TextUnformatted(text);
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void ui_label(const char *text, double width) {
    ImVec2 at = ImGui::GetCursorScreenPos();
    ImGui::Dummy({pixels(width), ImGui::GetFrameHeight()});
    ImVec4 clip = {at.x, at.y, ImGui::GetItemRectMax().x, ImGui::GetItemRectMax().y};
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, {at.x, at.y + ImGui::GetStyle().FramePadding.y}, dim, text, nullptr,
                                        0, &clip);
    if (ImGui::CalcTextSize(text).x > pixels(width)) ui_tip(text);
}

void ui_paragraph(UiTone tone, const char *text, double width) {
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + pixels(width));
    ui_text(tone, text);
    ImGui::PopTextWrapPos();
}

void ui_keycap(const char *text) {
    ImVec2 at = ImGui::GetCursorScreenPos(), size = ImGui::CalcTextSize(text);
    float width = ImMax(size.x + pixels(10), pixels(20));
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled({at.x, at.y - pixels(1)}, {at.x + width, at.y + size.y + pixels(2)},
                        ImGui::GetColorU32(veil(36)), pixels(4));
    list->AddText({at.x + ImFloor((width - size.x) / 2), at.y}, ImGui::GetColorU32(ink), text);
    ImGui::Dummy({width, size.y});
}

void ui_tip(const char *text) {
    if (ImGui::IsItemHovered()) ImGui::SetTooltip("%s", text);
}

void ui_progress(double fraction, double width) {
    ImVec2 at = ImGui::GetCursorScreenPos();
    float length = pixels(width), half = pixels(2), middle = at.y + ImFloor(ImGui::GetFontSize() / 2);
    float done = length * ImSaturate(static_cast<float>(fraction));
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled({at.x, middle - half}, {at.x + length, middle + half}, ImGui::GetColorU32(veil(42)), half);
    if (done >= 1) list->AddRectFilled({at.x, middle - half}, {at.x + done, middle + half}, accent, half);
    ImGui::Dummy({length, ImGui::GetFontSize()});
}

void ui_image(unsigned texture, double width, double height) {
    ImGui::Image(compat::texture_id(texture), {pixels(width), pixels(height)});
}

void ui_outline(double x1, double y1, double x2, double y2) {
    ImVec2 low = ImMin(pair(x1, y1), pair(x2, y2)), high = ImMax(pair(x1, y1), pair(x2, y2));
    ImDrawList *list = ImGui::GetBackgroundDrawList();
    list->AddRectFilled(low, high, veil(30));
    compat::add_frame(list, low, high, paper, 0, pixels(3));
    compat::add_frame(list, low, high, ink, 0, pixels(1));
}

void ui_path(const double (*points)[2], int count) {
    ImDrawList *list = ImGui::GetBackgroundDrawList();
    auto at = [&](int i) { return pair(points[i][0], points[i][1]); };
    for (int i = 1; i < count; i++) list->AddLine(at(i - 1), at(i), IM_COL32(0, 0, 0, 70), pixels(3));
    for (int i = 1; i < count; i++) list->AddLine(at(i - 1), at(i), IM_COL32(255, 255, 255, 150), pixels(1));
    for (int i = count - 1; i >= 0; i--) {
        list->AddCircleFilled(at(i), pixels(3.5), paper, 8);
        list->AddCircleFilled(at(i), pixels(2), i == 0 ? ink : accent, 8);
    }
}

void ui_push_key(int key) {
    ImGui::PushID(key);
}

void ui_pop_key() {
    ImGui::PopID();
}

bool ui_button(const char *label, double width, bool enabled) {
    ImGui::BeginDisabled(!enabled);
    bool used = ImGui::Button(label, {pixels(width), 0});
    ImGui::EndDisabled();
    return used;
}

bool ui_tab(const char *label, double width, bool chosen) {
    ImGui::PushStyleColor(ImGuiCol_Button, chosen ? veil(30) : 0);
    ImGui::PushStyleColor(ImGuiCol_Text, chosen ? accent : dim);
    compat::push_font(1);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    ImGui::PushID("tab");
    bool used = ui_button(label, width, true);
    ImGui::PopID();
    ImGui::PopStyleVar();
    ImGui::PopFont();
    ImGui::PopStyleColor(2);
    return used;
}

bool ui_row(const char *label, const char *note, double width) {
    ImGui::PushStyleColor(ImGuiCol_Button, 0U);
    bool used = ImGui::Button("##row", {pixels(width), pixels(22)});
    ImGui::PopStyleColor();
    ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
    float note_x = high.x - pixels(6) - ImGui::CalcTextSize(note).x, y = low.y + pixels(3);
    ImVec4 clip = {low.x, low.y, *note ? note_x - pixels(6) : high.x, high.y};
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddText(nullptr, 0, {low.x + pixels(6), y}, ink, label, nullptr, 0, &clip);
    list->AddText({note_x, y}, dim, note);
    return used;
}

bool ui_checkbox(const char *label, bool *value) {
    return ImGui::Checkbox(label, value);
}

bool ui_choice(const char *label, int *index, const char *const *names, int count) {
    return ImGui::Combo(labelled(label).c_str(), index, names, count, count);
}

bool ui_bare_choice(const char *name, int *index, const char *const *names, int count, double width) {
    ImGui::SetNextItemWidth(pixels(width));
    return ImGui::Combo((std::string("##") + name).c_str(), index, names, count, count);
}

bool ui_slider(const char *label, double *value, double low, double high, bool logarithmic) {
    std::string name = labelled(label);
    ImGui::SetNextItemWidth(-pixels(value_points + ITEM_GAP));
    // A format that prints nothing would round the value, and tell a logarithmic slider nothing of its precision.
    ImGui::PushStyleColor(ImGuiCol_Text, 0U);
    bool slid = ImGui::SliderScalar(name.c_str(), ImGuiDataType_Double, value, &low, &high, "%.3f",
                                    ImGuiSliderFlags_NoInput | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
    ImGui::PopStyleColor();
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    return edit_value(name + " value", value, low, high) || slid;
}

const char *ui_field(const char *label, const char *text) {
    return edit_text(labelled(label), text, nullptr);
}

const char *ui_brief_field(const char *label, const char *text, const char *brief) {
    return edit_text(labelled(label), text, brief);
}

// ImGui 1.90.1 looks for the field only in the card that has the focus.
void ui_focus_field() {
    ImGui::SetWindowFocus();
    ImGui::SetKeyboardFocusHere();
}

bool ui_field_escaped() {
    return ImGui::IsItemDeactivated() && is_down(ImGuiKey_Escape);
}

bool ui_field_entered(void) {
    return ImGui::IsItemDeactivated() && (is_down(ImGuiKey_Enter) || is_down(compat::keypad_enter));
}
