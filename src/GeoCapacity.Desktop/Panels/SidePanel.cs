using Avalonia.Controls;
using GeoCapacity.Desktop.Shell;

namespace GeoCapacity.Desktop.Panels;

/// <summary>One of the tabs beside the map. Only the one in front is kept up to date.</summary>
internal abstract class SidePanel(StudyPage page) : ContentControl
{
    public abstract Text Title { get; }

    protected StudyPage Page => page;

    protected OpenStudy Study => page.Study;

    /// <summary>It has come to the front, or the study has changed while it is there.</summary>
    public abstract void Update();

    /// <summary>Another has come to the front.</summary>
    public virtual void Leave() { }

    /// <summary>Replaces what it shows, and stays scrolled to where it was.</summary>
    protected void Show(Control content)
    {
        if (Content is ScrollViewer scrolled)
            (content.Margin, scrolled.Content) = (((Control)scrolled.Content!).Margin, content);
        else
            Content = Ui.Scrolled(content);
    }
}
