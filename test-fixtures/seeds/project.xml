<project name="kiln">
    <!-- what it needs -->
    <needs>
        <need>
            <name>clay</name>
            <amount unit="kg"
                    wet="yes">12</amount>
        </need>
        <need><name>glaze</name><need><name>ash</name></need></need>
    </needs>

    <note>Fire at <b>dusk</b>, <i>slowly</i>.</note>
</project>
