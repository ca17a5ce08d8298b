using System.Text;

namespace OaGen.Formats;

/// <summary>
/// Joins a Latin, Greek or Cyrillic letter with the accent after it, as macOS stores them, so that both spellings are
/// one level. <see cref="string.Normalize()"/> would make the result depend on whether the process has loaded ICU.
/// </summary>
internal static class Accents
{
    public static string Compose(string text)
    {
        if (!text.Any(c => c is >= '\u0300' and <= '\u036F'))
        {
            return text;
        }

        var result = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            string pairs = Pairs(c);
            int at = result.Length == 0 ? -1 : pairs.IndexOf(result[result.Length - 1]);
            _ = at % 2 == 0 ? result.Remove(result.Length - 1, 1).Append(pairs[at + 1]) : result.Append(c);
        }

        return result.ToString();
    }

    /// <summary>Each letter that takes the accent, followed by the two as one character.</summary>
    private static string Pairs(char accent) =>
        accent switch
        {
            '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ",
            '\u0301' =>
                "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ",
            '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ",
            '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ",
            '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
            '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ",
            '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
            '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії",
            '\u0309' => "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
            '\u030A' => "AÅaåUŮuů",
            '\u030B' => "OŐoőUŰuű",
            '\u030C' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
            '\u031B' => "OƠoơUƯuư",
            '\u0323' => "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ",
            '\u0326' => "SȘsșTȚtț",
            '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
            '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
            _ => "",
        };
}
