using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Input;
using Avalonia.Layout;
using Avalonia.Markup.Xaml.MarkupExtensions;
using Avalonia.Media;
using Avalonia.Styling;

namespace GeoCapacity.Desktop.Shell;

/// <summary>The roles that colours have, in the light theme and the dark one.</summary>
internal enum Ink
{
    Paper,
    Panel,
    Line,
    Button,
    Faint,
    Good,
    Caution,
    Bad,
}

/// <summary>
/// The few kinds of control that every page is made of, so that all look alike. Text is always set as text, never as markup.
/// </summary>
internal static class Ui
{
    public static readonly Color Accent = Color.Parse("#0b6e99");

    private static readonly (Ink Ink, string Light, string Dark)[] Colours =
    [
        (Ink.Paper, "#ffffff", "#1e2226"),
        (Ink.Panel, "#f3f5f7", "#282d33"),
        (Ink.Line, "#d5dae0", "#414850"),
        (Ink.Button, "#e1e6eb", "#3a4149"),
        (Ink.Faint, "#5b6570", "#a9b3bd"),
        (Ink.Good, "#1a7544", "#63d297"),
        (Ink.Caution, "#915c00", "#f0b84f"),
        (Ink.Bad, "#bb2124", "#ff8a85"),
    ];

    /// <summary>The window builds its pages again when this changes.</summary>
    public static Language Language { get; set; }

    /// <summary>Our phrases mark keys with backticks, for the terminal and the manual.</summary>
    public static string Shown(this Text text) =>
        text.Key.Length == 0 ? text.In(Language) : text.In(Language).Replace("`", "", StringComparison.Ordinal);

    /// <summary>With a capital, as a title or a label has.</summary>
    public static string Titled(this Text text) =>
        text.Shown() is [var first, var second, ..] all && text.Key.Length > 0 && !char.IsUpper(second)
            ? char.ToUpperInvariant(first) + all[1..]
            : text.Shown();

    public static void AddColours(IResourceDictionary resources)
    {
        foreach (var variant in (ThemeVariant[])[ThemeVariant.Light, ThemeVariant.Dark])
        {
            var own = new ResourceDictionary();
            foreach (var (ink, light, dark) in Colours)
                own[$"Ink{ink}"] = new SolidColorBrush(Color.Parse(variant == ThemeVariant.Dark ? dark : light));
            foreach (var button in (string[])["ButtonBackground", "ToggleButtonBackground"])
                own[button] = own[$"Ink{Ink.Button}"];
            foreach (var button in (string[])["ButtonBackgroundDisabled", "ToggleButtonBackgroundDisabled"])
                own[button] = new SolidColorBrush(Colors.Gray, 0.1);
            // An empty box shows its default, which must be legible.
            foreach (var state in (string[])["", "PointerOver", "Focused"])
                own[$"TextControlPlaceholderForeground{state}"] = own[$"Ink{Ink.Faint}"];
            resources.ThemeDictionaries[variant] = own;
        }
    }

    public static T Inked<T>(this T control, AvaloniaProperty property, Ink ink)
        where T : Control
    {
        control[!property] = new DynamicResourceExtension($"Ink{ink}");
        return control;
    }

    public static TextBlock Label(Text text, Ink? ink = null) => Label(text.Titled(), ink);

    public static TextBlock Label(string text, Ink? ink = null)
    {
        var label = new TextBlock
        {
            Text = text,
            TextWrapping = TextWrapping.Wrap,
            VerticalAlignment = VerticalAlignment.Center,
        };
        return ink is { } colour ? label.Inked(TextBlock.ForegroundProperty, colour) : label;
    }

    public static TextBlock Note(Text text) => Label(text, Ink.Faint).Sized(12);

    public static TextBlock Heading(Text text, double size = 14)
    {
        var heading = Label(text).Sized(size);
        heading.FontWeight = FontWeight.Bold;
        return heading;
    }

    public static TextBlock Sized(this TextBlock label, double size)
    {
        label.FontSize = size;
        return label;
    }

    public static Button Button(Text text, Action click, bool main = false, Text? tip = null)
    {
        var button = new Button
        {
            Content = Label(text),
            Padding = new(10, 5),
            VerticalAlignment = VerticalAlignment.Center,
        };
        button.Classes.Set("accent", main);
        button.Click += (_, _) => click();
        return button.Named(text, tip);
    }

    /// <summary>A button that shows only when the pointer is on it.</summary>
    public static Button Flat(Control content, Text name, Action click)
    {
        var button = new Button
        {
            Content = content,
            Background = Brushes.Transparent,
            Padding = new(6, 4),
            HorizontalAlignment = HorizontalAlignment.Stretch,
            HorizontalContentAlignment = HorizontalAlignment.Stretch,
        };
        button.Click += (_, _) => click();
        return button.Named(name);
    }

    public static ToggleButton Toggle(Text text, Action click, Text? tip = null)
    {
        var button = new ToggleButton
        {
            Content = Label(text),
            Padding = new(10, 5),
            VerticalAlignment = VerticalAlignment.Center,
        };
        button.Click += (_, _) => click();
        return button.Named(text, tip);
    }

    public static CheckBox Check(Text text, bool on, Action<bool> changed)
    {
        var box = new CheckBox
        {
            Content = Label(text),
            IsChecked = on,
            MinHeight = 26,
        };
        box.IsCheckedChanged += (_, _) => changed(box.IsChecked == true);
        return box.Named(text);
    }

    /// <param name="entered">Told the text when it has changed and Enter is pressed or the box is left.</param>
    public static TextBox Entry(Text name, string text, Action<string>? entered = null, string? hint = null)
    {
        var box = new TextBox
        {
            Text = text,
            PlaceholderText = hint,
            SelectionForegroundBrush = Brushes.White,
            MinHeight = 28,
            VerticalContentAlignment = VerticalAlignment.Center,
        };
        void Commit()
        {
            if (entered is not null && (box.Text ?? "") != text)
                entered(text = box.Text ?? "");
        }

        box.LostFocus += (_, _) => Commit();
        box.KeyDown += (_, key) =>
        {
            if (key.Key == Key.Enter)
                Commit();
        };
        return box.Named(name);
    }

    public static ComboBox Choice(Text name, IEnumerable<string> items, int chosen, Action<int> changed)
    {
        var box = new ComboBox
        {
            // As controls of their own, two items with the same words stay two items.
            ItemsSource = items.Select(item => new ComboBoxItem { Content = item }).ToList(),
            SelectedIndex = chosen,
            MinHeight = 28,
            HorizontalAlignment = HorizontalAlignment.Stretch,
        };
        box.SelectionChanged += (_, _) =>
        {
            if (box.SelectedIndex >= 0)
                changed(box.SelectedIndex);
        };
        return box.Named(name);
    }

    public static Slider Slider(Text name, double most, double value, Action<double> moved)
    {
        // The theme leaves room above and below for ticks, which these sliders lack.
        var slider = new Slider
        {
            Maximum = most,
            Value = value,
            SmallChange = 1,
            LargeChange = 10,
            TickFrequency = 1,
            IsSnapToTickEnabled = true,
            Margin = new(0, -10),
        };
        slider.ValueChanged += (_, change) => moved(change.NewValue);
        return slider.Named(name);
    }

    /// <summary>Gives a control the name that screen readers speak, and a tip.</summary>
    public static T Named<T>(this T control, Text name, Text? tip = null)
        where T : Control
    {
        AutomationProperties.SetName(control, name.Titled());
        ToolTip.SetTip(control, tip?.Shown());
        return control;
    }

    /// <summary>Null children are left out.</summary>
    public static StackPanel Stack(double spacing, params IEnumerable<Control?> children)
    {
        var stack = new StackPanel { Spacing = spacing };
        stack.Children.AddRange(children.OfType<Control>());
        return stack;
    }

    /// <summary>Side by side, going on to another line where there is no room.</summary>
    public static WrapPanel Flow(params IEnumerable<Control?> children)
    {
        var flow = new WrapPanel { ItemSpacing = 6, LineSpacing = 6 };
        flow.Children.AddRange(children.OfType<Control>());
        return flow;
    }

    /// <param name="widths">As a grid takes them, such as "Auto,*".</param>
    public static Grid Row(string widths, params IEnumerable<Control?> children)
    {
        var row = new Grid { ColumnDefinitions = new(widths), ColumnSpacing = 8 };
        foreach (var (column, child) in children.Index().Where(item => item.Item is not null))
        {
            Grid.SetColumn(child!, column);
            row.Children.Add(child!);
        }

        return row;
    }

    public static StackPanel Field(Text label, Control control) => Stack(3, Label(label), control);

    public static Border Card(Control content, Ink ground = Ink.Panel, double padding = 10) =>
        new Border
        {
            Child = content,
            Padding = new(padding),
            CornerRadius = new(6),
            BorderThickness = new(1),
        }
            .Inked(Border.BackgroundProperty, ground)
            .Inked(Border.BorderBrushProperty, Ink.Line);

    public static ScrollViewer Scrolled(Control content, double margin = 12)
    {
        content.Margin = new(margin, margin, margin + 4, margin);
        return new() { Content = content, HorizontalScrollBarVisibility = ScrollBarVisibility.Disabled };
    }

    public static T Docked<T>(this T control, Dock side)
        where T : Control
    {
        DockPanel.SetDock(control, side);
        return control;
    }

    public static T Enabled<T>(this T control, bool enabled)
        where T : Control
    {
        control.IsEnabled = enabled;
        return control;
    }
}
