#include "app/ui/ui.h"

#include <string>
#include <utility>

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>

struct Ui {
    std::string fonts[2]; // plain and bold
    std::string edited;
    float scale = 0;
    int meanings[GLFW_KEY_LAST + 1] = {}; // of the keys when last pressed
};

namespace {

constexpr float font_points = 16, label_points = 88;
constexpr ImU32 ink = IM_COL32(232, 235, 242, 255), dim = IM_COL32(152, 160, 178, 255);
constexpr ImU32 accent = IM_COL32(255, 196, 102, 255), warning = IM_COL32(255, 146, 128, 255);
constexpr ImU32 paper = IM_COL32(17, 19, 27, 240);

constexpr ImU32 veil(int opacity) {
    return IM_COL32(200, 212, 255, opacity);
}

Ui &current() {
    return *static_cast<Ui *>(ImGui::GetIO().UserData);
}

void set_modifiers(int mods) {
    ImGui::GetIO().KeyCtrl = mods & GLFW_MOD_CONTROL;
    ImGui::GetIO().KeyShift = mods & GLFW_MOD_SHIFT;
}

float pixels(double points) {
    return ImFloor(static_cast<float>(points) * current().scale + 0.5F);
}

ImVec2 pair(double x, double y) {
    return {static_cast<float>(x), static_cast<float>(y)};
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
}

void set_style(float scale) {
    ImGuiStyle &style = ImGui::GetStyle() = ImGuiStyle();
    style.WindowRounding = 9;
    style.FrameRounding = style.PopupRounding = style.GrabRounding = 5;
    style.FramePadding = {8, 5};
    style.ItemSpacing = {ITEM_GAP, ITEM_GAP};
    style.WindowMinSize = {1, 1};
    style.ScrollbarSize = 10;
    style.GrabMinSize = 8;
    style.DisabledAlpha = 0.35F;
    style.ScaleAllSizes(scale);
    set_colors(style);
}

void load_fonts(const Ui &ui) {
    // Latin, Greek and Cyrillic, for paths; dashes, quotes and the ellipsis; arrows.
    static const ImWchar ranges[] = {0x20, 0x17f, 0x370, 0x45f, 0x2010, 0x2026, 0x2190, 0x2193, 0};
    ImFontAtlas *atlas = ImGui::GetIO().Fonts;
    atlas->Clear();
    ImFontConfig config;
    config.SizePixels = pixels(font_points);
    config.RasterizerMultiply = 1.15F;
    for (const std::string &path : ui.fonts)
        if (path.empty())
            atlas->AddFontDefault(&config);
        else
            atlas->AddFontFromFileTTF(path.c_str(), config.SizePixels, &config, ranges);
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
}

void map_keys(ImGuiIO &io) {
    constexpr int keys[][2] = {
        {ImGuiKey_Tab, GLFW_KEY_TAB},
        {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
        {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
        {ImGuiKey_Home, GLFW_KEY_HOME},
        {ImGuiKey_End, GLFW_KEY_END},
        {ImGuiKey_Delete, GLFW_KEY_DELETE},
        {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
        {ImGuiKey_Space, GLFW_KEY_SPACE},
        {ImGuiKey_Enter, GLFW_KEY_ENTER},
        {ImGuiKey_KeyPadEnter, GLFW_KEY_KP_ENTER},
        {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
        {ImGuiKey_A, GLFW_KEY_A},
        {ImGuiKey_C, GLFW_KEY_C},
        {ImGuiKey_V, GLFW_KEY_V},
        {ImGuiKey_X, GLFW_KEY_X},
        {ImGuiKey_Y, GLFW_KEY_Y},
        {ImGuiKey_Z, GLFW_KEY_Z},
    };
    for (const auto &key : keys) io.KeyMap[key[0]] = key[1];
}

// Starts a row with its label, and returns the name for the widget that fills the rest.
std::string labelled(const char *label) {
    ImGui::AlignTextToFramePadding();
    ui_text(UI_DIM, label);
    ImGui::SameLine(ImGui::GetCurrentWindow()->WindowPadding.x + pixels(label_points));
    ImGui::SetNextItemWidth(-FLT_MIN);
    return std::string("##") + label;
}

} // namespace

Ui *ui_create(GLFWwindow *window, const char *font, const char *bold_font) {
    Ui *ui = new Ui{{font ? font : "", bold_font ? bold_font : ""}, {}};
    ImGui::CreateContext();
    ImGuiIO &io = ImGui::GetIO();
    io.UserData = ui;
    io.IniFilename = io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false; // which would need frames at rest
    io.ClipboardUserData = window;
    io.GetClipboardTextFn = [](void *owner) { return glfwGetClipboardString(static_cast<GLFWwindow *>(owner)); };
    io.SetClipboardTextFn = [](void *owner, const char *text) {
        glfwSetClipboardString(static_cast<GLFWwindow *>(owner), text);
    };
    map_keys(io);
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
    ImGui::GetIO().MousePos = pair(x, y);
}

void ui_press_key(int key, int meaning, int mods) {
    if (key < 0 || key > GLFW_KEY_LAST) return;
    current().meanings[key] = meaning;
    ImGui::GetIO().KeysDown[meaning] = true;
    set_modifiers(mods);
}

bool ui_release_key(int key, int mods) {
    set_modifiers(mods);
    return key >= 0 && key <= GLFW_KEY_LAST && std::exchange(ImGui::GetIO().KeysDown[current().meanings[key]], false);
}

bool ui_set_button(int button, bool down) {
    return button < ImGuiMouseButton_COUNT && std::exchange(ImGui::GetIO().MouseDown[button], down) != down;
}

void ui_type(unsigned character) {
    ImGui::GetIO().AddInputCharacter(character);
}

void ui_scroll(double notches) {
    ImGui::GetIO().MouseWheel += static_cast<float>(notches);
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

bool ui_close_list() {
    if (GImGui->OpenPopupStack.empty()) return false;
    ImGui::ClosePopupToLevel(0, true);
    return true;
}

void ui_begin(Ui *ui, int width, int height, double scale, double seconds) {
    if (ui->scale != static_cast<float>(scale)) {
        ui->scale = static_cast<float>(scale);
        set_style(ui->scale);
        load_fonts(*ui);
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
    // A held key repeats by the frame.
    for (bool down : ImGui::GetIO().KeysDown)
        if (down) return true;
    return false;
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

void ui_beside(double x) {
    ImGui::SameLine(pixels(x));
}

void ui_gap(double height) {
    ImGui::Dummy({0, pixels(height)});
}

void ui_begin_group() {
    ImGui::BeginGroup();
}

void ui_end_group() {
    ImGui::EndGroup();
}

double ui_share(int count) {
    float spare = ImGui::GetWindowContentRegionMax().x - ImGui::GetWindowContentRegionMin().x -
                  ImGui::GetStyle().ItemSpacing.x * static_cast<float>(count - 1);
    return ImFloor(spare / static_cast<float>(count)) / current().scale;
}

void ui_text(UiTone tone, const char *text) {
    constexpr ImU32 colors[] = {ink, dim, accent, warning};
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[tone == UI_ACCENT]);
    ImGui::PushStyleColor(ImGuiCol_Text, colors[tone]);
    ImGui::TextUnformatted(text);
    ImGui::PopStyleColor();
    ImGui::PopFont();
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
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui carries a texture's name in a pointer
    auto *name = reinterpret_cast<ImTextureID>(static_cast<uintptr_t>(texture));
    ImGui::Image(name, {pixels(width), pixels(height)});
}

void ui_outline(double x1, double y1, double x2, double y2) {
    ImVec2 low = ImMin(pair(x1, y1), pair(x2, y2)), high = ImMax(pair(x1, y1), pair(x2, y2));
    ImDrawList *list = ImGui::GetBackgroundDrawList();
    list->AddRectFilled(low, high, veil(30));
    list->AddRect(low, high, paper, 0, 0, pixels(3));
    list->AddRect(low, high, ink, 0, 0, pixels(1));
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
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[1]);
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
    return ImGui::Combo(labelled(label).c_str(), index, names, count);
}

bool ui_slider(const char *label, double *value, double low, double high, bool logarithmic) {
    return ImGui::SliderScalar(labelled(label).c_str(), ImGuiDataType_Double, value, &low, &high, "%.3f",
                               ImGuiSliderFlags_NoInput | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
}

bool ui_swatch(const char *name, const uint8_t *rgb, int count, double width, bool chosen) {
    bool used = ImGui::InvisibleButton(name, {pixels(width), pixels(26)});
    ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
    ImDrawList *list = ImGui::GetWindowDrawList();
    auto x = [&](int i) { return ImLerp(low.x, high.x, static_cast<float>(i) / static_cast<float>(count - 1)); };
    auto color = [&](int i) { return IM_COL32(rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2], 255); };
    for (int i = 0; i + 1 < count; i++)
        list->AddRectFilledMultiColor({x(i), low.y}, {x(i + 1), high.y}, color(i), color(i + 1), color(i + 1),
                                      color(i));
    float out = pixels(2);
    if (chosen || ImGui::IsItemHovered())
        list->AddRect({low.x - out, low.y - out}, {high.x + out, high.y + out}, chosen ? accent : dim, out, 0, out);
    ui_tip(name);
    return used;
}

const char *ui_field(const char *label, const char *text) {
    Ui *ui = &current();
    std::string shown = text;
    if (ImGui::InputText(labelled(label).c_str(), &shown, ImGuiInputTextFlags_AutoSelectAll)) ui->edited = shown;
    bool finished = ImGui::IsItemDeactivatedAfterEdit() && !ImGui::IsKeyDown(GLFW_KEY_ESCAPE);
    return finished && ui->edited != text ? ui->edited.c_str() : nullptr;
}

bool ui_field_entered(void) {
    return ImGui::IsItemDeactivated() && (ImGui::IsKeyDown(GLFW_KEY_ENTER) || ImGui::IsKeyDown(GLFW_KEY_KP_ENTER));
}
