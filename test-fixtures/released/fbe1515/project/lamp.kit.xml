<kit>
<lamp colour="a rather deep shade of red" size="large"></lamp>

<note> <b/></note>
</kit>