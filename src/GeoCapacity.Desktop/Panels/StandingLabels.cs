using Avalonia.Controls;
using GeoCapacity.Desktop.Shell;

namespace GeoCapacity.Desktop.Panels;

/// <summary>How the model's standing shows beside the verdicts that rest on it.</summary>
internal static class StandingLabels
{
    extension(StudyPage page)
    {
        /// <summary>The colour of a pass, which is green only on a verified model.</summary>
        public Ink PassInk => page.Standing.Caveat is null ? Ink.Good : Ink.Caution;

        private ModelStanding Standing => page.Study.View.Publication?.Standing ?? ModelStanding.WithoutModel;

        /// <summary>In amber, with the reasons as its tip. Null if the model is verified.</summary>
        public TextBlock? Caveat()
        {
            if (page.Standing is not { Caveat: { } caveat, Caution: { } caution })
                return null;
            var label = Ui.Heading(caveat).Inked(TextBlock.ForegroundProperty, Ink.Caution);
            ToolTip.SetTip(label, caution.Shown());
            return label;
        }
    }
}
