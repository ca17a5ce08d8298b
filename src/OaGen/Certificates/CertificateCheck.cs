namespace OaGen.Verification;

/// <summary>Checks a certificate by proving its claims again from the table alone and comparing the two.</summary>
internal static class CertificateCheck
{
    /// <exception cref="OrthogonalArrayException">The certificate is not true of the table.</exception>
    public static void Require(DesignMatrix matrix, Certificate certificate, Effort effort)
    {
        IReadOnlyList<Json> evidence = certificate.Document["evidence"].Items;
        ArrayRequest claims = certificate.Claims;
        Certificate again;
        try
        {
            // An array asked for as near strength three may have turned out to have strength three.
            again = Certifier.Certify(
                matrix,
                claims.NearStrengthThree ? claims with { Strength = 2 } : AsAsked(claims, certificate),
                certificate.Source,
                effort,
                evidence.Count > 0 ? Evidence.Method(evidence[0]) : null
            );
        }
        catch (OrthogonalArrayException failure)
            when (failure.Refusal.Kind == RefusalKind.Invalid
                || failure.Refusal is { Kind: RefusalKind.PastLimit, Argument: not Argument.None }
            )
        {
            throw Refusal.False(Argument.None, $"The certificate's claims make no sense. {failure.Message}");
        }

        foreach (string part in (string[])["claims", "evidence"])
        {
            if (again.Document[part].ToCanonical() != certificate.Document[part].ToCanonical())
            {
                throw Refusal.False(
                    Argument.None,
                    $"The certificate's {part} and the table disagree. The table gives {again.Title}; "
                        + $"{string.Join(" ", again.Evidence)}"
                );
            }
        }

        if (
            certificate.Document.Find("digest")?.ToString()
            != ((Json)Certificate.Digest(certificate.Document)).ToString()
        )
        {
            throw Refusal.False(
                Argument.None,
                "The certificate was changed after it was issued: its digest does not match its contents."
            );
        }
    }

    /// <summary>The strength proved may be above the one asked for, which alone holds of the blocks too.</summary>
    private static ArrayRequest AsAsked(ArrayRequest claims, Certificate certificate) =>
        certificate.Document["claims"].Find("strengthWithBlocks") is Json asked
            ? claims with
            {
                Strength = asked.Int32,
            }
            : claims;
}
